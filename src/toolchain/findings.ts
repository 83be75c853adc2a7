// Turns the probe's reports, which are lists of words from `runtime/probe.zig`, into the facts that the plan reads.
import { remember } from "../base/collections.js";
import type { FactsDraft, Obstacle, Platform, Pointee, Seal } from "../model/plan/facts.js";
import type { Container, Declaration, Fn } from "../syntax/tree.js";
import type { Answers } from "./probe-loop.js";

/** What has been learnt for one target. */
export interface TargetFindings {
  readonly triple: string | undefined;
  platform?: Platform;
  readonly failures: Map<Declaration, Obstacle>;
  readonly brokenTypes: Map<Container, Obstacle>;
  readonly pointees: Map<Declaration, Pointee>;
}

/** `openSets` gets the functions whose inferred error set is `anyerror`. */
export function addFindings(
  { questions, reports, sealable }: Answers,
  target: TargetFindings,
  facts: FactsDraft,
  openSets: Set<Fn>,
): void {
  const defaults = new Map(
    reports.flatMap(({ kind, subject, words }) =>
      kind === "portable"
        ? [[questions[subject]?.about, words[0] === "callbacks" ? "callbacks" : "plain"] as const]
        : [],
    ),
  );
  for (const { kind, subject, words } of reports) {
    const about = questions[subject]?.about;
    const isOpen = words[0] === "%any";
    if (kind === "names" || kind === "errors") {
      facts.reachesAnyerror ||= isOpen;
      for (const name of isOpen ? [] : words) facts.errorNames.add(name);
    }
    if (kind === "target") target.platform = { architecture: words[0] ?? "", os: words[1] ?? "" };
    else if (kind === "vtables") facts.hasVTables = true;
    else if (kind === "scope") facts.logScopes.add(words[0] ?? "");
    else if (kind === "sealed") {
      const field = sealable[subject]?.fields.get(words[0] ?? "");
      // A default must work on every target.
      const defaultKind =
        field && facts.sealed.get(field)?.default !== "dropped" ? defaults.get(field) : undefined;
      if (field) facts.sealed.set(field, sealFrom(words.slice(1), defaultKind ?? "dropped"));
      if (field && words.includes("direct", 1)) facts.changedByLikeBuilds.add(field);
      if (field && words.includes("wire2", 1)) facts.symbolVersions.set(field, 2);
    } else if (kind === "wire") {
      for (const { about } of questionsIn(words, questions))
        facts.symbolVersions.set(about, Math.max(subject, facts.symbolVersions.get(about) ?? 1));
    } else if (kind === "direct") {
      for (const { about } of questionsIn(words, questions)) facts.changedByLikeBuilds.add(about);
    } else if (kind === "alike") {
      for (const { about } of questionsIn(words, questions))
        if (about.kind !== "field") facts.needLikeBuilds.add(about);
    } else if (!about || about.kind === "field") continue;
    else if (kind === "comptime") facts.comptimeOnly.add(about);
    else if (kind === "sealed-variable") facts.sealedVariables.set(about, sealFrom(words, "dropped"));
    else if (kind === "allocator") facts.allocators.add(about);
    else if (kind === "address")
      target.pointees.set(about, { isVTable: words[0] === "vtable", typeName: words[1] ?? "" });
    else if (kind === "fault") target.failures.set(about, { id: "cannot-cross", reason: words[0] ?? "" });
    else if (kind === "errors" && about.kind === "function") {
      const set = remember(facts.errorSets, about, () => new Set());
      if (isOpen) openSets.add(about);
      else for (const name of words) set.add(name);
    }
  }
}

/** Each word is the number of a question, or a run of them: `FIRST-LAST`. */
function questionsIn(words: readonly string[], questions: Answers["questions"]): Answers["questions"] {
  return words.flatMap((word) => {
    const [first = 0, last = first] = word.split("-").map(Number);
    return questions.slice(first, last + 1);
  });
}

function sealFrom(words: readonly string[], defaultKind: Seal["default"]): Seal {
  return {
    default: defaultKind,
    isPlainWithLikeBuilds: words.includes("plain"),
    isCompared: words.includes("compared"),
    holds: (["stream", "function", "handle"] as const).find((word) => words.includes(word)) ?? "value",
    crosses: (["alike", "never"] as const).find((word) => words.includes(word)) ?? "always",
  };
}
