// Finds what has been edited since the remembered run. Speed matters here: only changed files are split into tokens,
// and no file is parsed.
import { isDeepStrictEqual } from "node:util";
import { type Diagnostic, type Note, problem, Refusal } from "../base/diagnostic.js";
import type { File } from "../syntax/file.js";
import { readFile } from "../syntax/parser.js";
import { type Range, Source } from "../syntax/source.js";
import { assemble, type HiddenBody, type Memory, type RememberedSource } from "./memory.js";
import { readStamped } from "./stamps.js";
import { canBeHidden, traitsOfBody, traitsOfFile } from "./traits.js";

export interface Edited {
  /** The memory, updated to the present sources. It is valid only if the compiler's answers are unchanged. */
  readonly memory: Memory;
  /** The hidden bodies that have changed, apart from tests. */
  readonly bodies: readonly HiddenBody[];
}

/**
 * Undefined if anything other than a hidden body has changed, or if a body has changed in a way that the passes would
 * notice.
 */
export function findEdits(memory: Memory): Edited | undefined {
  const otherInputs = memory.otherInputs.map(({ path }) => readStamped(path).stamp);
  if (otherInputs.some(({ digest }, index) => digest !== memory.otherInputs[index]?.digest)) return undefined;

  const sources: RememberedSource[] = [];
  const bodies: HiddenBody[] = [];
  let { warnings } = memory;
  for (const old of memory.sources) {
    const { stamp, contents } = readStamped(old.stamp.path);
    if (stamp.digest === old.stamp.digest) {
      sources.push({ ...old, stamp });
      continue;
    }
    const versions = [Buffer.from(assemble(old), "latin1"), contents].map(
      (each) => each && locateBodies(each, old),
    );
    const [before, after] = versions;
    if (!before || !after || !haveSameTraits(before, after, old, memory)) return undefined;
    const moved = movedWarnings(warnings, before, after);
    const cited = memory.cited.map((note) => problem("", note));
    if (!moved || !isDeepStrictEqual(movedWarnings(cited, before, after), cited)) return undefined;
    warnings = moved;
    const updated = old.bodies.map((body, index) => {
      const text = after.file.text(after.ranges[index] ?? { start: 0, end: 0 });
      return text === body.text ? body : { ...body, text };
    });
    bodies.push(...updated.filter((body, index) => body !== old.bodies[index] && !body.isTest));
    sources.push({ ...old, stamp, bodies: updated });
  }
  return { memory: { ...memory, sources, otherInputs, warnings }, bodies };
}

interface Version {
  readonly file: File;
  /** Where the hidden bodies are in `file`. */
  readonly ranges: readonly Range[];
}

/** Finds the hidden bodies in a version of a source. Undefined if the text between the bodies has changed. */
function locateBodies(contents: Buffer, { origin, gaps }: RememberedSource): Version | undefined {
  let file: File;
  try {
    file = readFile(Source.decode(origin, contents));
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
  const { text } = file.source;
  const ranges: Range[] = [];
  let at = 0;
  for (const gap of gaps.slice(0, -1)) {
    const body = text.startsWith(gap, at) ? file.insideBraceBefore(at + gap.length) : undefined;
    if (!body) return undefined;
    ranges.push(body);
    at = body.end;
  }
  return text.slice(at) === gaps.at(-1) ? { file, ranges } : undefined;
}

/** Each body that differs, with its place in the two versions. */
function changedBodies(before: Version, after: Version): [index: number, old: Range, next: Range][] {
  return before.ranges.flatMap((old, index): [number, Range, Range][] => {
    const next = after.ranges[index] ?? old;
    return before.file.text(old) === after.file.text(next) ? [] : [[index, old, next]];
  });
}

function haveSameTraits(
  before: Version,
  after: Version,
  source: RememberedSource,
  { vocabulary }: Memory,
): boolean {
  if (traitsOfFile(before.file, source) !== traitsOfFile(after.file, source)) return false;
  return changedBodies(before, after).every(([index, old, next]) => {
    const body = source.bodies[index];
    return (
      body !== undefined &&
      canBeHidden(after.file, next, vocabulary) &&
      traitsOfBody(before.file, old, body, source, vocabulary) ===
        traitsOfBody(after.file, next, body, source, vocabulary)
    );
  });
}

/** Shifts the warnings' line numbers past the edits. Undefined if a warning quotes a line that may have changed. */
function movedWarnings(
  warnings: readonly Diagnostic[],
  before: Version,
  after: Version,
): Diagnostic[] | undefined {
  const { displayPath } = before.file.source.origin;
  const lineOf = ({ file }: Version, offset: number): number =>
    file.source.note(offset, "").location?.line ?? 0;
  const spans = changedBodies(before, after).map(([, old, next]) => ({
    first: lineOf(before, old.start),
    last: lineOf(before, old.end),
    shift: lineOf(after, next.end) - lineOf(before, old.end),
  }));
  let isShown = false;
  const move = <Each extends Note>(note: Each): Each => {
    const { location } = note;
    if (location?.file !== displayPath) return note;
    const span = spans.findLast(({ first }) => first <= location.line);
    isShown ||= span !== undefined && location.line <= span.last;
    return { ...note, location: { ...location, line: location.line + (span?.shift ?? 0) } };
  };
  const moved = warnings.map((warning) => ({ ...move(warning), notes: warning.notes.map(move) }));
  return isShown || warnings.some(({ output }) => output?.includes(displayPath)) ? undefined : moved;
}
