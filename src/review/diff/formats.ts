// Writes a report as text, Markdown or JSON. Names from the source are escaped in each, since anyone may have
// chosen them.
import { diffArrays } from "diff";
import { fromBytes } from "../../base/bytes.js";
import { append } from "../../base/collections.js";
import { type Group, groupsOf } from "./grouping.js";
import {
  type Change,
  type Report,
  type Sentence,
  shownReasons,
  type Verdict,
  verdicts,
  verdictsOf,
} from "./report.js";

const labels: Record<Verdict, string> = {
  "breaks-built": "breaks built consumers",
  "breaks-source": "breaks consumers' source",
  unjudged: "cannot be judged",
  "needs-rebuild": "needs a rebuild to take effect",
  compatible: "compatible",
};

/** Unchanged lines that are shown on each side of a changed one. */
const context = 4;

export const formats = { text, markdown, json };

function text(report: Report): string {
  const entries = groupsOf(report.changes).map((group) => [
    plain(group.change.name),
    ...reasonLines(group, backticked).map(([verdicts, sentence]) => `  ${verdicts}: ${sentence}`),
    ...formLines(group.change).map((line) => `    ${line}`.trimEnd()),
    ...affectedLines(group, backticked).map(([verdicts, names]) => `  through it, ${verdicts}: ${names}`),
  ]);
  const notes = report.notes.map((note) => `note: ${spell(note, backticked)}`);
  return paragraphs([...entries, [...notes, `${plain(report.library)}: ${tally(report)}`, advice(report)]]);
}

/** Text from the source is always inside code, where it cannot mention, link or be markup. */
function markdown(report: Report): string {
  const entries = groupsOf(report.changes).flatMap((group) => {
    const { change } = group;
    const lines = formLines(change);
    const fence = fenceFor(lines.join("\n"), 3);
    return [
      [`#### ${codeSpan(change.name)}`],
      reasonLines(group, codeSpan).map(([verdicts, sentence]) => `- **${verdicts}**: ${sentence}`),
      lines.length === 0 ? [] : [`${fence}diff`, ...lines, fence],
      affectedLines(group, codeSpan).map(([verdicts, names]) => `- Through it, **${verdicts}**: ${names}`),
    ];
  });
  const notes = report.notes.map((note) => [spell(note, codeSpan)]);
  return paragraphs([
    [`### API of ${codeSpan(report.library)}`],
    [tally(report), advice(report)],
    ...notes,
    ...entries,
  ]);
}

function json({ library, breaks, bump, changes, notes }: Report): string {
  const message = (sentence: Sentence): string => spell(sentence, (name) => `\`${fromBytes(name)}\``);
  const form = (bytes: string | undefined): string | null => (bytes === undefined ? null : fromBytes(bytes));
  const document = {
    format: 1,
    library: fromBytes(library),
    breaks,
    bump,
    changes: changes.map((change) => ({
      declaration: fromBytes(change.name),
      verdicts: verdictsOf(change),
      reasons: shownReasons(change).map(({ verdict, sentence }) => ({ verdict, message: message(sentence) })),
      old: form(change.oldForm),
      new: form(change.newForm),
    })),
    notes: notes.map(message),
  };
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(document, null, 2).replace(steering, (found) => (found === "\n" ? found : escape(found)))}\n`;
}

function paragraphs(blocks: string[][]): string {
  return blocks.flatMap((lines) => (lines.length === 0 ? [] : `${lines.join("\n")}\n`)).join("\n");
}

function tally({ changes }: Report): string {
  if (changes.length === 0) return "no declaration changed.";
  const counts = verdicts.flatMap((verdict) => {
    const count = changes.filter((change) => verdictsOf(change).includes(verdict)).length;
    return count === 0 ? [] : `${labels[verdict]}: ${count}`;
  });
  return `${changes.length} ${changes.length === 1 ? "change" : "changes"} (${counts.join(", ")}).`;
}

function advice({ bump, breaks }: Report): string {
  const doubt = bump === "major" && !breaks ? ", unless you can rule out what cannot be judged" : "";
  return `Suggested version bump: ${bump}${doubt}.`;
}

/** One line for each sentence, with all the verdicts that the sentence explains. */
function reasonLines({ change, affected }: Group, quote: (name: string) => string): [string, string][] {
  const grouped = new Map<string, string[]>();
  for (const { verdict, sentence, aboveList = sentence } of shownReasons(change))
    append(grouped, spell(affected.length > 0 ? aboveList : sentence, quote), labels[verdict]);
  return [...grouped].map(([sentence, all]) => [all.join(", "), sentence]);
}

/** One line for each set of verdicts, with the names of the affected declarations that have it. */
function affectedLines({ affected }: Group, quote: (name: string) => string): [string, string][] {
  const grouped = new Map<string, string[]>();
  for (const change of affected) {
    const all = verdictsOf(change).map((verdict) => labels[verdict]);
    append(grouped, all.join(", "), quote(change.name));
  }
  return [...grouped].map(([all, names]) => [all, names.join(", ")]);
}

function formLines({ oldForm, newForm }: Change): string[] {
  const [old = [], next = []] = [oldForm, newForm].map((form) => form?.split("\n").map(plain));
  const runs = diffArrays(old, next, { maxEditLength: 1000 }) ?? [
    { removed: true, added: false, value: old },
    { removed: false, added: true, value: next },
  ];
  return runs.flatMap(({ added, removed, value }, index) => {
    const [head, tail] = [context, index === runs.length - 1 ? 1 : context];
    const isLong = !added && !removed && value.length > head + tail + 1;
    const lines = isLong ? [...value.slice(0, head), "...", ...value.slice(-tail)] : value;
    return lines.map((line) => `${added ? "+" : removed ? "-" : " "} ${line}`);
  });
}

function spell(sentence: Sentence, quote: (name: string) => string): string {
  return sentence.map((part) => (typeof part === "string" ? part : quote(part.name))).join("");
}

/** The characters that can control a terminal, end a line or reorder the text around them. */
const steering = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

function plain(bytes: string): string {
  return fromBytes(bytes).replace(steering, (found) =>
    found === "\t" ? " " : `\\u{${found.charCodeAt(0).toString(16)}}`,
  );
}

function backticked(name: string): string {
  return `\`${plain(name)}\``;
}

function codeSpan(name: string): string {
  const fence = fenceFor(name, 1);
  const padding = fence.length > 1 || name === "" ? " " : "";
  return fence + padding + plain(name) + padding + fence;
}

function fenceFor(text: string, shortest: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return "`".repeat(Math.max(shortest, longest + 1));
}
