import renderProbe from "../../templates/probe.hbs";
import type { Plan } from "../model/plan.js";
import type { Routes } from "../model/routes.js";
import type { Symbols } from "../model/symbols.js";
import { quote } from "../syntax/literals.js";
import { hasInferredErrors } from "../syntax/queries.js";
import type { Container, Declaration, Field } from "../syntax/tree.js";
import { type Files, inFolder, text } from "./files.js";
import { type ExtraEdits, loweredCopy } from "./lowered.js";
import { Reach } from "./reach.js";
import { runtimeCopy } from "./runtime.js";
import { forwardedDeclarations, preamble } from "./shims.js";
import type { Wire } from "./wire.js";
import { errorSet, listed } from "./zig.js";

/** Each is a function of `runtime/probe.zig`. Its answers name it by its place in the list. */
export type Question =
  | { readonly ask: "survey" | "types" | "errors" | "check"; readonly about: Declaration }
  | { readonly ask: "default"; readonly about: Field };

/** The library that a probe asks about. */
export interface Subject {
  readonly plan: Plan;
  readonly routes: Routes;
  readonly symbols: Symbols;
  readonly wire: Wire;
}

export interface ProbeProgram {
  /** The program under `probe/`, and under `lowered/` the library if it needs a copy. */
  readonly files: Files;
  readonly isLowered: boolean;
  /** What a line of the root file asks or names. */
  subjectAt(line: number): Question | Container | undefined;
}

export function probeProgram(
  { plan, routes, symbols, wire }: Subject,
  questions: readonly Question[],
  sealable: readonly (Container | undefined)[],
  edits: ExtraEdits,
): ProbeProgram {
  const reach = new Reach(plan, routes, symbols, () => true);
  const expressions = questions.map((question, id) => expressionFor(reach, question, id));
  const isCheck = (_: unknown, id: number): boolean => questions[id]?.ask === "check";
  const isOther = (_: unknown, id: number): boolean => questions[id]?.ask !== "check";
  const types = sealable.map((container) => (container ? reach.select(container, String, "void") : "void"));
  const root = renderProbe({
    runtime: reach.runtime,
    questions: expressions.filter(isOther),
    signatures: listed(`[_]?${reach.runtime}.Signature`, expressions.filter(isCheck)),
    sealable: listed("[_]type", types),
    // With a `main`, the start code would be compiled too.
    preamble: preamble(
      plan,
      reach,
      symbols,
      forwardedDeclarations(plan).filter(({ name }) => name !== "main"),
    ),
  });

  const rootLines = root.trimEnd().split("\n");
  const lineAfter = (start: string): number => rootLines.findIndex((line) => line.startsWith(start)) + 2;
  const lists = [
    { first: lineAfter("pub const apigen_sealable"), items: sealable },
    { first: lineAfter("pub const apigen_signatures"), items: questions.filter(isCheck) },
    { first: lineAfter(`comptime { ${reach.runtime}.finish`), items: questions.filter(isOther) },
  ];
  const lowered = loweredCopy(plan.library, reach, edits);
  const program: Files = new Map([
    [plan.library.root.file.path, text(root)],
    ...inFolder("apigen", runtimeCopy(wire, plan, symbols.library, "probe", errorSet([]))),
  ]);
  return {
    files: new Map([...inFolder("probe", program), ...inFolder("lowered", lowered)]),
    isLowered: lowered.size > 0,
    subjectAt: (line) => lists.map(({ first, items }) => items[line - first]).find(Boolean),
  };
}

function expressionFor(reach: Reach, { ask, about }: Question, id: number): string {
  const { runtime } = reach;
  if (about.kind === "field")
    return reach.select(
      about.container,
      (type) => `${runtime}.${ask}(${id}, ${type}, ${quote(about.name)})`,
      "{}",
    );
  const [rest, otherwise] = ask === "check" ? [`, ${hasInferredErrors(about)}`, "null"] : ["", "{}"];
  const call = (subject: string): string => `${runtime}.${ask}(${id}, ${subject}${rest})`;
  if (about.kind === "function") return reach.select(about, call, otherwise);
  return reach.select(
    about.container,
    (type) => call(`${runtime}.addressOf(${type}, ${quote(about.name)})`),
    otherwise,
  );
}
