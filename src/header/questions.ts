// Picks the functions and constants for the header, and runs the probe that has the compiler describe their types.
import { fromBytes } from "../base/bytes.js";
import { problem, Refusal } from "../base/diagnostic.js";
import { type ProbeInput, probeProgram } from "../emit/probe.js";
import type { ShimNames } from "../emit/shim-names.js";
import { listed } from "../emit/zig.js";
import { exactSymbol } from "../model/markers/offers.js";
import { declarationsThatAre, type Plan } from "../model/plan/plan.js";
import type { Use } from "../model/uses/use.js";
import { spellName } from "../syntax/literals.js";
import { type Binding, type Container, type Fn, isContainer } from "../syntax/tree.js";
import { NoCompiler } from "../toolchain/compiler.js";
import { runProbe, type Toolchain } from "../toolchain/probe-run.js";
import { type Description, readDescription } from "./types.js";

export interface Subjects {
  readonly functions: readonly { readonly declaration: Fn; readonly symbol: string }[];
  /** The constants that their signatures lead to. Those that are types give the header its names. */
  readonly constants: readonly Binding[];
}

export function subjectsOf(plan: Plan): Subjects {
  const functions = declarationsThatAre(plan, "bound").flatMap((declaration) => {
    const symbol =
      exactSymbol(declaration) ?? (declaration.modifiers.includes("export") ? declaration.name : undefined);
    return declaration.kind === "function" && symbol !== undefined ? { declaration, symbol } : [];
  });
  const reached = new Set<Binding | Container>();
  const follow = (uses: readonly Use[] = []): void => {
    for (const use of uses) {
      if (use.kind === "type") reached.add(use.container);
      else if (use.kind === "declaration" && use.target.kind === "constant") reached.add(use.target);
    }
  };
  for (const { declaration } of functions) follow(plan.decisions.get(declaration)?.uses);
  for (const each of reached) {
    if (!isContainer(each)) for (const container of each.containers) reached.add(container);
    else if (each.owner) reached.add(each.owner);
    follow(!isContainer(each) ? plan.decisions.get(each)?.uses : plan.containers.get(each));
  }
  return {
    functions,
    constants: declarationsThatAre(plan, "kept").filter((each): each is Binding =>
      reached.has(each as Binding),
    ),
  };
}

/** `platform` is the architecture and the operating system of the target. */
export async function describe(
  input: ProbeInput,
  subjects: Subjects,
  toolchain: Toolchain,
  target: string | undefined,
): Promise<{ description: Description; platform: readonly string[] }> {
  const program = probeProgram(input, [], [], new Map(), (names) => questions(input.plan, subjects, names));
  try {
    // Errors are tolerated: a constant that does not compile for this target just gets no answer.
    const { reports, errors } = await runProbe(toolchain, program, target, "Debug");
    const platform = reports.find(({ kind }) => kind === "target")?.words;
    if (platform && reports.some(({ kind }) => kind === "c-done"))
      return { description: readDescription(reports), platform };
    const failure = problem("probe-failed", {
      message: "the compiler could not describe the types for the C header",
    });
    throw new Refusal([{ ...failure, output: fromBytes(errors.map(({ text }) => text).join("\n")) }]);
  } catch (error) {
    if (!(error instanceof NoCompiler)) throw error;
    const message = `cannot run the Zig compiler \`${toolchain.zig}\` (${error.message}), which the C header needs`;
    throw new Refusal([problem("no-compiler", { message })]);
  }
}

function questions({ facts }: Plan, { functions, constants }: Subjects, names: ShimNames): string {
  const types = functions.map(({ declaration }) => {
    const conditions = (facts.failingTargets.get(declaration) ?? []).map(
      ({ os, architecture }) => `!apigen_runtime.isTarget(.${spellName(architecture)}, .${spellName(os)})`,
    );
    return names.select(declaration, (path) => `@TypeOf(${path})`, "null", { conditions });
  });
  const asked = constants.map((constant, id) =>
    names.select(constant, (path) => `apigen_c_header.constant(${id}, ${path})`, "{}"),
  );
  return [
    'const apigen_c_header = @import("apigen/probe/c_header.zig");',
    `pub const apigen_c_functions = ${listed("[_]?type", types)};`,
    ...["apigen_c_header.types", ...asked].map((question) => `comptime { _ = ${question}; }`),
  ].join("\n");
}
