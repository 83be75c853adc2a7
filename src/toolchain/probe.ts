// Decides whether the compiler has to run at all, and what happens if it is missing. Its answers are needed for
// inferred error sets and sealed fields, useful for checking the offered functions, and otherwise only advice.
// `questions.ts` does the asking.
import { asWarning, type Diagnostic, problem, Refusal } from "../base/diagnostic.js";
import { namedImports } from "../disk/own-modules.js";
import type { ProbeInput } from "../emit/probe.js";
import { aliasCandidates } from "../model/plan/aliases.js";
import { type Facts, FactsDraft } from "../model/plan/facts.js";
import { declarationsThatAre, type Plan } from "../model/plan/plan.js";
import { unmarkedVariables } from "../model/plan/reloading.js";
import { mayNeedSealing } from "../model/plan/sealing.js";
import { writtenScopes } from "../model/uses/log-scopes.js";
import { hasInferredErrors } from "../syntax/queries.js";
import { type Declaration, hasMarker } from "../syntax/tree.js";
import { childrenWithoutBody, nodesIn } from "../syntax/walk.js";
import { NoCompiler } from "./compiler.js";
import { withoutCompiler } from "./errors.js";
import type { Toolchain } from "./probe-run.js";
import { askAbout } from "./questions.js";

/** Asks the compiler what the text does not say. Returns the plan's facts together with the answers. */
export async function probe(
  subject: ProbeInput,
  toolchain: Toolchain,
): Promise<{ facts: Facts; warning?: Diagnostic }> {
  const { plan, paths } = subject;
  const bound = declarationsThatAre(plan, "bound");
  const sealable = bound.length > 0 ? mayNeedSealing(plan) : [];
  const isNeeded = sealable.length > 0 || bound.some(hasInferredErrors);
  const hasAnyerror = bound.some((declaration) =>
    plan.decisions.get(declaration)?.uses.some((use) => use.kind === "anyerror"),
  );
  const constants = bound.length > 0 && subject.wire.hasAliases ? aliasCandidates(plan, paths) : [];
  const isUseful =
    hasAnyerror ||
    constants.some((constant) => plan.code.addresses.compared.has(constant)) ||
    bound.some((declaration) => namesOtherModule(plan, declaration)) ||
    bound.some((declaration) => !hasMarker(declaration, "offer") || paths.isAlsoChosen(declaration));
  if (!isNeeded && !isUseful) return { facts: await askForAdvice(subject, toolchain, bound) };
  try {
    return { facts: await askAbout(subject, toolchain, { bound, sealable, constants }) };
  } catch (error) {
    if (!(error instanceof NoCompiler)) throw error;
    const message = `cannot run the Zig compiler \`${toolchain.zig}\` (${error.message})`;
    const fix = { message: "put `zig` on the path, or name it in the environment variable `ZIG`" };
    if (isNeeded) throw new Refusal([problem("no-compiler", { message }, fix, withoutCompiler)]);
    if (toolchain.transcript) toolchain.transcript.isComplete = false;
    const warning = problem(
      "no-compiler",
      { message: `${message}, so the offered functions were not checked` },
      fix,
    );
    return { facts: plan.facts, warning: asWarning(warning) };
  }
}

/**
 * Asks only about log scopes and allocator variables. These answers are optional, so a library that the compiler
 * cannot analyse goes without them.
 */
async function askForAdvice(
  subject: ProbeInput,
  toolchain: Toolchain,
  bound: readonly Declaration[],
): Promise<Facts> {
  const { library, facts } = subject.plan;
  const mayLearn =
    unmarkedVariables(library).length > 0 ||
    writtenScopes(library).hasOthers ||
    namedImports(library, toolchain).some(({ name, module }) => name !== "apigen" && module !== undefined);
  if (!mayLearn || !subject.wire.joinsProgram) return facts;
  try {
    const { logScopes, allocators } = await askAbout(subject, toolchain, {
      bound,
      sealable: [],
      constants: [],
    });
    return Object.assign(new FactsDraft(facts), { logScopes, allocators });
  } catch (error) {
    if (!(error instanceof NoCompiler || error instanceof Refusal)) throw error;
    if (toolchain.transcript) toolchain.transcript.isComplete = false;
    return facts;
  }
}

const alwaysCrossing: ReadonlySet<string> = new Set(
  "std.mem.Allocator std.Io std.Io.Reader std.Io.Writer".split(" "),
);

/**
 * Whether a signature has a type from `std` or another module. The source text cannot tell whether that type can
 * cross.
 */
function namesOtherModule({ code }: Plan, declaration: Declaration): boolean {
  return childrenWithoutBody(declaration)
    .flatMap((part) => nodesIn(part, (node) => node.kind !== "access"))
    .flatMap((node) => (node.kind === "access" || node.kind === "identifier" ? code.resolver.of(node) : []))
    .some(
      (value) =>
        value.kind === "foreign" &&
        value.origin &&
        !alwaysCrossing.has([value.origin.module, ...value.origin.names].join(".")),
    );
}
