// Writes the root file of the shared library. It has a shim for each bound declaration: one line that has the runtime
// export the declaration under its symbol. The same shims are also written as a table by name, for `static_api`.
import renderExports from "../../templates/exports.hbs";
import renderPreamble from "../../templates/shim-preamble.hbs";
import renderByName from "../../templates/shims-by-name.hbs";
import { escapeName } from "../base/bytes.js";
import { append } from "../base/collections.js";
import { exactSymbol } from "../model/markers/offers.js";
import { symbolOf, type Symbols } from "../model/markers/symbols.js";
import { declarationsThatAre, defaultOf, isPrivateState, type Plan } from "../model/plan/plan.js";
import { preservedVariables } from "../model/plan/reloading.js";
import { forwardedDeclarations } from "../model/uses/root-options.js";
import { quote, spellName } from "../syntax/literals.js";
import { hasInferredErrors } from "../syntax/queries.js";
import { type Declaration, type Field, hasMarker } from "../syntax/tree.js";
import { rootHooks, withoutHooked } from "./root-hooks.js";
import type { ShimNames } from "./shim-names.js";
import type { Wire } from "./wire.js";
import { braced, errorSet, listed } from "./zig.js";

const width = 110;
const pairs = "[_]struct { type, []const u8 }";

/** Declarations that the types-only shims must not forward, because the compiler would then analyse function bodies. */
const entryPoints = ["main", "panic", "std_options_debug_io"];

/** The root file of the shared library. With `typesOnly` it names each function's type, and so compiles no body. */
export function exportsFile(
  plan: Plan,
  names: ShimNames,
  symbols: Symbols,
  aliases: ReadonlySet<Declaration>,
  wire: Wire,
  typesOnly = false,
): string {
  const sealed = sealedFields(plan);
  const offers = [
    ...declarationsThatAre(plan, "bound").map((declaration) =>
      shimFor(plan, names, symbols, declaration, wire, typesOnly),
    ),
    ...preservedVariables(plan).map((variable) =>
      names.select(
        variable,
        (path) => {
          const container = path.slice(0, -`.${spellName(variable.name)}`.length);
          return `${names.runtime}.keep(${quote(symbols.of(variable))}, ${container}, ${quote(variable.name)})`;
        },
        "&.{}",
        { width },
      ),
    ),
    ...sealed.flatMap((field) => accessorShims(plan, names, symbols, field)),
  ];
  const fields = sealed.map(
    (field) => `.{ ${names.select(field.container, String, "void")}, ${quote(field.name)} }`,
  );
  const aliased = [...aliases].map((declaration) =>
    names.select(
      declaration,
      (path) => `${names.runtime}.alias(${quote(symbolOf(symbols, declaration))}, &${path})`,
      "null",
      { width },
    ),
  );
  const compared = [...(wire.hasAliases ? plan.code.addresses.streamEntries : [])].map((entry) =>
    names.select(entry, String, "{}"),
  );
  const own = forwardedDeclarations(plan.code.resolver);
  const hooks = wire.joinsProgram ? rootHooks(own, names.source) : [];
  const isUsable = ({ name }: { name: string }): boolean => !typesOnly || !entryPoints.includes(name);
  const forwarded = own.filter(isUsable);
  return renderExports({
    hooks: hooks.filter(isUsable),
    unusable: [...own, ...hooks].flatMap((each) => (isUsable(each) ? [] : each.name)),
    aliases: aliased.length > 0 ? listed(`[_]?${names.runtime}.Alias`, aliased) : undefined,
    compared: compared.length > 0 ? listed(".", compared) : undefined,
    runtime: names.runtime,
    source: names.source,
    offers: listed("&.", offers),
    sealedFields: listed(pairs, fields),
    preamble: preamble(plan, names, symbols, wire.joinsProgram ? withoutHooked(forwarded) : forwarded),
  });
}

/** Beside the root file of the shared library. The build helper makes it a module for `static_api`. */
export const shimsByNameFile = "apigen-by-name.zig";

export function shimsByName(plan: Plan, names: ShimNames, symbols: Symbols, wire: Wire): string {
  // The branches of a choice can give several declarations one name.
  const byName = new Map([[`${escapeName(symbols.library)}.%alias`, [`${names.runtime}.aliasServer()`]]]);
  // Keep the shims for targets where a function does not compile, so that a call gets the compiler's own error.
  const onAnyTarget = { ...plan, facts: { ...plan.facts, failingTargets: new Map() } };
  for (const each of [...declarationsThatAre(plan, "bound"), ...declarationsThatAre(plan, "only in tests")])
    append(byName, symbolOf(symbols, each), shimFor(onAnyTarget, names, symbols, each, wire, false));
  for (const field of sealedFields(plan))
    for (const shim of accessorShims(plan, names, symbols, field)) append(byName, symbols.of(field), shim);
  const shims = Array.from(byName, ([name, entries]) => ({
    name: `@${quote(name)}`,
    entries: listed(`[_]*const ${names.runtime}.Entries`, entries),
  }));
  return renderByName({
    runtime: names.runtime,
    source: names.source,
    shims,
    preamble: preamble(plan, names, symbols, []),
  });
}

function accessorShims(plan: Plan, names: ShimNames, symbols: Symbols, field: Field): string[] {
  return ["sealed", ...(defaultOf(plan, field) === "from the library" ? ["sealedDefault"] : [])].map(
    (offer) =>
      names.select(
        field.container,
        (type) => `${names.runtime}.${offer}(${quote(symbols.of(field))}, ${type}, ${quote(field.name)})`,
        "&.{}",
        { width },
      ),
  );
}

export function sealedFields({ library, containers, facts }: Plan): Field[] {
  if (facts.sealed.size === 0) return [];
  return library.containers.flatMap((container) =>
    containers.has(container)
      ? [...container.fields.values()].filter((field) => facts.sealed.has(field))
      : [],
  );
}

function shimFor(
  plan: Plan,
  names: ShimNames,
  symbols: Symbols,
  declaration: Declaration,
  wire: Wire,
  typesOnly: boolean,
): string {
  const symbol = quote(symbolOf(symbols, declaration));
  const conditions = (plan.facts.failingTargets.get(declaration) ?? []).map(
    ({ os, architecture }) => `!${names.runtime}.isTarget(.${spellName(architecture)}, .${spellName(os)})`,
  );
  if (declaration.kind !== "function") {
    const isFresh = hasMarker(declaration, "reset") || isPrivateState(plan, declaration);
    const offer = plan.facts.sealedVariables.has(declaration)
      ? "sealedVariable"
      : isFresh
        ? "accessor"
        : "variable";
    names.open(declaration);
    return names.select(
      declaration.container,
      (container) => `${names.runtime}.${offer}(${symbol}, ${container}, ${quote(declaration.name)})`,
      "&.{}",
      { conditions, width },
    );
  }
  const exact = exactSymbol(declaration);
  const options = [
    ...(exact === undefined || (exact === declaration.name && declaration.modifiers.includes("export"))
      ? []
      : [`.exact = ${quote(exact)}`]),
    ...(hasMarker(declaration, "offer") || plan.facts.checked.has(declaration)
      ? []
      : [".if_it_crosses = true"]),
    ...wire.shimOptions(declaration),
    ...(hasInferredErrors(declaration)
      ? [`.errors = ${errorSet(plan.facts.errorSets.get(declaration))}`]
      : []),
  ];
  const written = options.length === 1 ? `.{ ${options.join("")} }` : braced(".", options);
  return names.select(
    declaration,
    (path) => `${names.runtime}.function(${symbol}, ${typesOnly ? `@TypeOf(${path})` : path}, ${written})`,
    "&.{}",
    { conditions, width },
  );
}

/** The opening lines of the shims and of the probe. Call it last, when `names` has met every choice. */
export function preamble(
  plan: Plan,
  names: ShimNames,
  symbols: Symbols,
  forwarded: readonly Declaration[],
): string {
  const hidden = [...plan.offers.opaqueTypes].filter((container) => plan.containers.has(container));
  const opaqueTypes = hidden.map(
    (container) => `.{ ${names.select(container, String, "void")}, ${quote(symbols.of(container))} }`,
  );
  const { file } = plan.library.root;
  return renderPreamble({
    source: names.source,
    module: quote(symbols.library),
    forwarded: forwarded.map(({ name, nameRange }) => ({
      declared: file.text(nameRange),
      member: spellName(name),
    })),
    choices: [...names.choices.values()],
    opaqueTypes: listed(pairs, opaqueTypes),
  }).trimEnd();
}
