// Computes the values for the generated `library.zig`, through which the runtime learns about one particular library.
// `templates/library.hbs` lays them out. The library's name and its errors come from `runtime.ts`.
import { escapeName, escapeWord } from "../base/bytes.js";
import { symbolOf, type Symbols } from "../model/markers/symbols.js";
import { aliasesOf } from "../model/plan/aliases.js";
import { hasFunctionTypes } from "../model/plan/callbacks.js";
import type { Seal } from "../model/plan/facts.js";
import { declarationsThatAre, importsInApi, type Plan } from "../model/plan/plan.js";
import { mayStoreAnyerror } from "../model/plan/reloading.js";
import { mayNeedSealing } from "../model/plan/sealing.js";
import { writtenScopes } from "../model/uses/log-scopes.js";
import type { File } from "../syntax/file.js";
import { quote, spellName } from "../syntax/literals.js";
import { isNamed } from "../syntax/queries.js";
import type { Declaration } from "../syntax/tree.js";
import { nodesIn } from "../syntax/walk.js";
import type { Side } from "./wire.js";
import { listed } from "./zig.js";

/** Each value is a Zig expression. */
export function runtimeSettings(plan: Plan, symbols: Symbols, side: Side): Record<string, string> {
  const { facts, library } = plan;
  const strings = (all: readonly string[]): string =>
    listed("[_][]const u8", [...new Set(all)].sort().map(quote));
  const sealedFields = (test: (seal: Seal) => boolean): string =>
    listed(
      "enum ",
      [
        ...new Set(
          [...facts.sealed].flatMap(([field, seal]) => (test(seal) ? spellName(symbols.of(field)) : [])),
        ),
      ].sort(),
    );
  const aliases = aliasesOf(plan);
  const files = new Set(declarationsThatAre(plan, "bound").map(({ container }) => container.file));
  files.delete(library.root.file);
  const mayHaveVTables = (): boolean =>
    hasFunctionTypes(plan) && (typeFunctions(plan).length > 0 || mayNeedSealing(plan).length > 0);
  const scopes =
    side === "probe" ? [] : [...writtenScopes(library).names, ...[...facts.logScopes].map(spellName)];
  return {
    logScopes: listed(
      "[_]@EnumLiteral()",
      [...new Set(scopes)].sort().map((name) => `.${name}`),
    ),
    listsEveryError: String(side === "exports" && mayStoreAnyerror(plan)),
    hasSealedValues: String(side === "api" && facts.sealed.size + facts.sealedVariables.size > 0),
    comparedFields: sealedFields(({ isCompared }) => isCompared),
    plainWithLikeBuilds: sealedFields(({ isPlainWithLikeBuilds }) => isPlainWithLikeBuilds),
    rootSettings: strings([...plan.code.rootOptions].flatMap(([name, { setting }]) => (setting ? name : []))),
    symbolPrefix: quote(escapeName(symbols.library)),
    typeFunctions: strings(typeFunctions(plan).flatMap((each) => (namesItsResult(each) ? [] : each.name))),
    hasVTables: String(side !== "probe" && (facts.checked.size > 0 ? facts.hasVTables : mayHaveVTables())),
    namesUnknownError: String(
      side === "exports" &&
        [...library.files.values()].some(({ file }) => file.hasIdentifierTracked("UnknownError")),
    ),
    api: quote(`../${library.root.file.path}`),
    files: strings(Array.from(files, ({ path }) => escapeWord(path))),
    namesOfFiles: namesOfFiles(plan, files),
    modules: side === "api" ? importedModules(plan) : "",
    texts: listed(
      "[_][]const u8",
      [...library.files]
        .flatMap(([path, file]) => (plan.containers.has(file) ? `@embedFile(${quote(`../${path}`)})` : []))
        .sort(),
    ),
    aliasedFunctions: strings(
      aliases.flatMap((each) => (each.kind === "function" ? symbolOf(symbols, each) : [])),
    ),
    aliasedTypes: strings(aliases.flatMap((each) => facts.pointees.get(each)?.typeName ?? [])),
  };
}

function namesOfFiles({ library, decisions, code }: Plan, files: ReadonlySet<File>): string {
  const namesFile = (constant: Declaration): boolean =>
    code.resolver
      .of(constant)
      .some((value) => value.kind === "type" && !value.container.literal && files.has(value.container.file));
  const names = [...library.root.declarations.values()]
    .filter((each) => each.kind === "constant" && each.isPublic && decisions.has(each) && namesFile(each))
    .map(({ name }) => spellName(name));
  return listed("enum ", names.sort());
}

function importedModules(plan: Plan): string {
  const { modules } = plan.library;
  const names = [
    ...importsInApi(plan).flatMap(({ name, importer }) => (importer.name === undefined ? name : [])),
    ...modules.flatMap(({ name }) => name ?? []),
  ];
  const lines = [...new Set(names)]
    .sort()
    .map((name) => `    pub const @${quote(`import ${name}`)} = @import(${quote(name)});\n`);
  return lines.length === 0 ? "struct {}" : `struct {\n${lines.join("")}}`;
}

function typeFunctions(plan: Plan): Declaration[] {
  return declarationsThatAre(plan, "carried").filter(
    (each) => each.kind === "function" && isNamed(each.result, "type"),
  );
}

/**
 * Whether the compiler names the resulting type after the function and its arguments. It does so only for a container
 * that is returned directly.
 */
function namesItsResult(declaration: Declaration): boolean {
  return nodesIn(declaration, (node) => node.kind !== "container").every(
    (node) => node.kind !== "container" || node.parent?.kind === "jump" || node.parent?.kind === "parameter",
  );
}
