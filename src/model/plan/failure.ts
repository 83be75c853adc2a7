// Explains a failed requirement by the chain of declarations that leads to its fault: as one sentence for a
// stub, or as a diagnostic with a note for each link.
import { fromBytes } from "../../base/bytes.js";
import type { Diagnostic, Note } from "../../base/diagnostic.js";
import type { File } from "../../syntax/file.js";
import type { Range } from "../../syntax/source.js";
import { type Declaration, isContainer } from "../../syntax/tree.js";
import { nameOf } from "../markers/symbols.js";
import { isObstacle } from "./faults.js";
import type { Requirement } from "./graph.js";

/** One link of the chain from a requirement to its fault. `needsAt` is where it needs the next. */
interface Link {
  readonly name: string;
  readonly file: File;
  readonly at: Range;
  needsAt?: Range;
}

function chainOf(start: Requirement): Link[] {
  const links: Link[] = [];
  for (
    let requirement: Requirement | undefined = start;
    requirement;
    requirement = requirement.failure?.through?.to
  ) {
    const { subject, failure } = requirement;
    const name = nameOf(subject);
    const needsAt = failure?.through ? failure.through.at : failure?.fault.at;
    const last = links.at(-1);
    // One declaration can appear in several roles in a row.
    if (last?.name === name) last.needsAt = needsAt;
    else if (!isContainer(subject))
      links.push({ name, file: subject.container.file, at: subject.nameRange, needsAt });
    else
      links.push({
        name,
        file: subject.file,
        at: subject.owner?.nameRange ?? subject.members[0] ?? subject.body,
        needsAt,
      });
  }
  return links;
}

export const notOffered = "it is not offered; make it `pub` and mark it `/// @api`";

export function variableNotOffered({ name }: Declaration): string {
  return `it is a variable; mark it \`/// @api\`, and use the library's copy as \`${name}().*\``;
}

/**
 * Why a requirement fails, in one sentence. The sentence goes into the API, so it has no line number, which
 * would change with unrelated edits. The exception is `Obstacle.mistake`.
 */
export function reasonFor(requirement: Requirement): string {
  const names = chainOf(requirement).map((link) => link.name);
  if (names.length === 1 && requirement.failure?.fault.id === "unoffered-call") return notOffered;
  const what = requirement.failure?.fault.what ?? "";
  const chain =
    names.length > 2 || (names.length === 2 && !what.includes(`\`${names[1]}\``))
      ? ` (${abridged(names).join(" -> ")})`
      : "";
  const endsInObstacle = requirement.failure && isObstacle(requirement.failure.fault);
  return endsInObstacle && names.length > 1
    ? `it needs \`${names.at(-1)}\`, which ${what}`
    : `it ${what}${chain}`;
}

function abridged(names: string[]): string[] {
  return names.length <= 12 ? names : [...names.slice(0, 8), "...", ...names.slice(-3)];
}

export function diagnose(requirement: Requirement): Diagnostic {
  const links = chainOf(requirement);
  const [first] = links;
  const fault = requirement.failure?.fault;
  if (!first || !fault) throw new Error("only a failed requirement can be diagnosed");
  const notes: Note[] = links.slice(1).map((link, index) => {
    const next = links[index + 2];
    if (next) return link.file.note(link.needsAt ?? link.at, `\`${link.name}\` needs \`${next.name}\``);
    return link.needsAt === undefined
      ? link.file.note(link.at, `\`${link.name}\` is declared here`)
      : link.file.note(link.needsAt, `in \`${link.name}\`, here`);
  });
  if (fault.fix) notes.push({ message: fromBytes(fault.fix) });
  const message = `\`${first.name}\` cannot be offered: ${reasonFor(requirement)}`;
  return {
    ...first.file.error(first.needsAt ?? first.at, fault.id, message, ...notes),
    output: fault.output,
  };
}
