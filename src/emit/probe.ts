// Writes a probe: a Zig program that asks the compiler about the library, and is compiled only for its errors. Each
// question is one line of the root file, so that an error can be traced back to its question. `toolchain/` runs the
// probe.
import renderProbe from "../../templates/probe.hbs";
import type { Symbols } from "../model/markers/symbols.js";
import { sentinelsOf } from "../model/plan/aliases.js";
import { isPrivateState, type Plan } from "../model/plan/plan.js";
import { mayBeParent } from "../model/plan/sealing.js";
import type { AccessPaths } from "../model/resolve/access-paths.js";
import { forwardedDeclarations } from "../model/uses/root-options.js";
import type { File } from "../syntax/file.js";
import { quote } from "../syntax/literals.js";
import { hasInferredErrors } from "../syntax/queries.js";
import type { Container, Declaration, Field } from "../syntax/tree.js";
import { originalOffset } from "./edits.js";
import { type Files, inFolder, text } from "./files.js";
import { editedCopy, type ExtraEdits, loweringEdits } from "./lowered.js";
import { rootHooks, withoutHooked } from "./root-hooks.js";
import { runtimeCopy } from "./runtime.js";
import { ShimNames } from "./shim-names.js";
import { preamble } from "./shims.js";
import type { Wire } from "./wire.js";
import { errorSet, listed } from "./zig.js";

/**
 * `ask` names a function of the probe's runtime, `runtime/probe.zig`. A report refers to a question by its index in
 * the list.
 */
export type Question =
  | {
      readonly ask: "survey" | "types" | "errors" | "check" | "address" | "variable";
      readonly about: Declaration;
    }
  /** `layout` asks `types` about the field's container. */
  | { readonly ask: "default" | "layout"; readonly about: Field };

/** The library that a probe asks about. */
export interface ProbeInput {
  readonly plan: Plan;
  readonly paths: AccessPaths;
  readonly symbols: Symbols;
  readonly wire: Wire;
  /** Whether it is compiled as a test, of which the probe is the runner. */
  readonly isTest?: boolean;
}

export interface ProbeProgram {
  /** The program under `probe/`, and under `lowered/` the library if it needs a copy. */
  readonly files: Files;
  readonly isLowered: boolean;
  readonly isTest?: boolean;
  /**
   * The question or the sealable type on a line of the root file. If absent, errors are not traced to their
   * questions.
   */
  readonly subjectAt?: (line: number) => Question | Container | undefined;
  /** Maps a place in the lowered copy back to the source. `path` is relative to the root file's folder. */
  readonly spotAt?: (
    path: string,
    line: number,
    column: number,
  ) => { file: File; offset: number } | undefined;
}

export function probeProgram(
  { plan, paths, symbols, wire, isTest }: ProbeInput,
  questions: readonly Question[],
  sealable: readonly (Container | undefined)[],
  edits: ExtraEdits,
  /** Further lines for the root file. */
  more: (names: ShimNames) => string = () => "",
): ProbeProgram {
  const names = new ShimNames(plan, paths, symbols, () => true);
  const expressions = questions.map((question, id) => expressionFor(plan, names, question, id));
  const ending = more(names);
  const isCheck = (_: unknown, id: number): boolean => questions[id]?.ask === "check";
  const isOther = (_: unknown, id: number): boolean => questions[id]?.ask !== "check";
  const types = sealable.map((container) => (container ? names.select(container, String, "void") : "void"));
  const { parentFields } = plan.code.addresses;
  const isParent = (_: unknown, index: number): boolean => {
    const container = sealable[index];
    return container !== undefined && mayBeParent(plan, container);
  };
  const sentinels = sentinelsOf(plan).filter((each) =>
    each.kind === "function"
      ? wire.hasAliases && questions.some(({ ask }) => ask === "check")
      : questions.some(({ about }) => about === each),
  );
  // With a `main`, the start code would be compiled too.
  const forwarded = forwardedDeclarations(plan.code.resolver).filter(({ name }) => name !== "main");
  const root = renderProbe({
    logs: wire.joinsProgram ? rootHooks(forwarded, names.source)[0]?.value : undefined,
    runtime: names.runtime,
    isTest,
    questions: expressions.map((expression, id) => ({ expression, id })).filter(isOther),
    source: names.source,
    signatures: listed(`[_]?${names.runtime}.Signature`, expressions.filter(isCheck)),
    sealable: listed("[_]type", types),
    parentFields: listed("[_][]const u8", [...parentFields.keys()].map(quote)),
    parents: listed("[_]type", types.filter(isParent)),
    sentinels: listed(
      "[_]type",
      sentinels.map((constant) =>
        names.select(
          constant,
          (path) => (constant.kind === "function" ? `*const @TypeOf(${path})` : `@TypeOf(&${path})`),
          "void",
        ),
      ),
    ),
    preamble: preamble(plan, names, symbols, wire.joinsProgram ? withoutHooked(forwarded) : forwarded),
  });

  const rootLines = root.trimEnd().split("\n");
  const lineAfter = (start: string): number => rootLines.findIndex((line) => line.startsWith(start)) + 2;
  const lists = [
    { first: lineAfter("pub const apigen_sealable"), items: sealable },
    { first: lineAfter("pub const apigen_signatures"), items: questions.filter(isCheck) },
    { first: lineAfter(`comptime { ${names.runtime}.finish`), items: questions.filter(isOther) },
  ];
  const allEdits = loweringEdits(plan.library, names, edits);
  const lowered = editedCopy(plan.library, allEdits);
  const program: Files = new Map([
    [plan.library.root.file.path, text(root + ending)],
    ...inFolder("apigen", runtimeCopy(wire, plan, symbols, "probe", errorSet([]))),
  ]);
  return {
    files: new Map([...inFolder("probe", program), ...inFolder("lowered", lowered)]),
    isLowered: lowered.size > 0,
    isTest,
    subjectAt: (line) => lists.map(({ first, items }) => items[line - first]).find(Boolean),
    spotAt: (path, line, column) => {
      const file = plan.library.files.get(path)?.file ?? plan.library.testFiles.get(path);
      return file && { file, offset: originalOffset(file, allEdits.get(file) ?? [], line, column) };
    },
  };
}

function expressionFor(plan: Plan, names: ShimNames, { ask, about }: Question, id: number): string {
  const { runtime } = names;
  if (ask === "layout")
    return names.select(about.container, (type) => `${runtime}.types(${id}, ${type})`, "{}");
  if (about.kind === "field")
    return names.select(
      about.container,
      (type) => `${runtime}.${ask}(${id}, ${type}, ${quote(about.name)})`,
      "{}",
    );
  if (ask === "variable")
    return names.select(about, (path) => `apigen_process.variable(${id}, @TypeOf(${path}))`, "{}");
  const [rest, otherwise] = ask === "check" ? [`, ${hasInferredErrors(about)}`, "null"] : ["", "{}"];
  const call = (subject: string): string =>
    `${runtime}.${ask}(${id}, ${ask === "types" ? `@TypeOf(${subject})` : subject}${rest})`;
  if (ask === "address") return names.select(about, (path) => call(`&${path}`), otherwise);
  if (about.kind === "function") return names.select(about, call, otherwise);
  names.open(about);
  const accessor = (type: string): string => `${runtime}.addressOf(${type}, ${quote(about.name)})`;
  const mayBeSealed = ask === "check" && isPrivateState(plan, about);
  return names.select(
    about.container,
    (type) => (mayBeSealed ? `${runtime}.checkState(${id}, ${accessor(type)})` : call(accessor(type))),
    otherwise,
  );
}
