import renderProbe from "../../templates/probe.hbs";
import type { Plan } from "../model/plan.js";
import type { Routes } from "../model/routes.js";
import type { Symbols } from "../model/symbols.js";
import { quote } from "../syntax/literals.js";
import type { Container, Declaration, Field } from "../syntax/tree.js";
import { type Files, inFolder, text } from "./files.js";
import { loweredCopy } from "./lowered.js";
import { Reach } from "./reach.js";
import { knownErrors, runtimeCopy } from "./runtime.js";
import { forwardedNames, preamble } from "./shims.js";
import { listed } from "./zig.js";

/** Each is a function of `runtime/probe.zig`. Its answers name it by its place in the list. */
export type Question =
  | { readonly ask: "survey" | "errors" | "check"; readonly about: Declaration }
  | { readonly ask: "default"; readonly about: Field };

export interface ProbeProgram {
  /** The program under `probe/`, and under `lowered/` the library if it needs a copy. */
  readonly files: Files;
  readonly isLowered: boolean;
  /** What a line of the root file asks or names. */
  subjectAt(line: number): Question | Container | undefined;
}

export function probeProgram(
  plan: Plan,
  routes: Routes,
  symbols: Symbols,
  questions: readonly Question[],
  sealable: readonly (Container | undefined)[],
  shared: Iterable<number>,
): ProbeProgram {
  const reach = new Reach(plan, routes, symbols, () => true);
  const lines = questions.map((question, id) => {
    const ask = (subject: string): string => `${reach.runtime}.${question.ask}(${id}, ${subject})`;
    const { about } = question;
    if (about.kind === "function") return reach.select(about, ask, "{}");
    if (about.kind === "field")
      return reach.select(about.container, (type) => ask(`${type}, ${quote(about.name)}`), "{}");
    return reach.select(
      about.container,
      (type) => ask(`${reach.runtime}.addressOf(${type}, ${quote(about.name)})`),
      "{}",
    );
  });
  const types = sealable.map((container) => (container ? reach.select(container, String, "void") : "void"));
  const root = renderProbe({
    runtime: reach.runtime,
    questions: lines,
    sealable: listed("[_]type", types),
    shared: [...shared].join(", "),
    // With a `main`, the start code would be compiled too.
    preamble: preamble(
      plan,
      reach,
      symbols,
      forwardedNames(plan).filter((name) => name !== "main"),
    ),
  });
  const rootLines = root.trimEnd().split("\n");
  const firstType = rootLines.findIndex((line) => line.startsWith("pub const apigen_sealable")) + 2;
  const firstQuestion = rootLines.length - lines.length + 1;
  const lowered = loweredCopy(plan.library, reach);
  const program: Files = new Map([
    [plan.library.root.tokens.source.path, text(root)],
    ...inFolder(
      "apigen",
      runtimeCopy(plan, symbols.library, "probe", { errors: knownErrors(plan), startsThreads: false }),
    ),
  ]);
  return {
    files: new Map([...inFolder("probe", program), ...inFolder("lowered", lowered)]),
    isLowered: lowered.size > 0,
    subjectAt: (line) => questions[line - firstQuestion] ?? sealable[line - firstType],
  };
}
