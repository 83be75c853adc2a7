// `explain --load`: compares the symbols that a built consumer imports with those that a built library
// exports.
import { unescape } from "../../base/bytes.js";
import { append } from "../../base/collections.js";
import { problem, Refusal } from "../../base/diagnostic.js";
import type { ExportTable, ImportedSymbol, VersionedSymbol } from "../../binary/contents.js";
import { Binary } from "./binary.js";
import { findDisagreement } from "./disagreement.js";

export interface LoadReport {
  readonly fits: boolean;
  /** In bytes. */
  readonly lines: readonly string[];
}

/** Says why a consumer would not load with a library, from the bytes of both. */
export function explainLoad(consumerPath: string, libraryPath: string): LoadReport {
  const [consumer, library] = [new Binary(consumerPath), new Binary(libraryPath)];
  const tables = library.tables();
  const refuse = (id: string, message: string): never => {
    throw new Refusal([
      problem(id, { message }, { message: "name the consumer first, and then the library" }),
    ]);
  };
  if (tables.length === 0) refuse("not-a-library", `\`${libraryPath}\` offers no zig-apigen API`);
  const imports = new Map<string, { imported: ImportedSymbol; table: ExportTable }>();
  const has = new Map<string, VersionedSymbol[]>();
  for (const table of tables) {
    for (const exported of table.functions) append(has, exported.name, exported);
    for (const imported of consumer.importsFrom(table)) {
      // A Mach-O file holds each symbol's name twice, the second time with a leading `_`.
      const isRepeat =
        imported.wire === 1 && imported.name.startsWith("_") && imports.has(imported.name.slice(1));
      if (!isRepeat && !imports.has(imported.name)) imports.set(imported.name, { imported, table });
    }
  }
  if (imports.size === 0)
    refuse(
      "not-a-consumer",
      `\`${consumerPath}\` calls nothing in ${tables.map(({ name }) => `\`${name}\``).join(" or ")}`,
    );
  if (consumer.format !== library.format)
    return {
      fits: false,
      lines: [`The consumer is in the ${consumer.format} format, and the library in ${library.format}.`],
    };
  for (const { imported, table } of imports.values()) {
    if (!imported.isLoaded || imported.wire === table.wire) continue;
    const lines = [
      `The consumer has wire version ${imported.wire}, and the library ${table.wire}.`,
      `A program that loads a library or a plugin needs the same version: ${wireFix(imported, table)}.`,
    ];
    return { fits: false, lines };
  }

  const lines: string[] = [];
  let failures = 0;
  for (const [name, { imported, table }] of [...imports].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const found = has.get(name) ?? [];
    if (found.some(({ version, hash }) => version === imported.version && hash === imported.hash)) continue;
    if (found[0] || !table.isPlugin) failures++;
    if (found[0]) lines.push(...difference(imported, table, found[0]), "");
    else
      lines.push(
        `\`${unescape(name)}\` is not in the library${table.isPlugin ? ", which is right only if it is optional" : ""}`,
        "",
      );
  }
  const summary = `Functions that the consumer needs: ${imports.size}. Missing or different: ${failures}.`;
  return { fits: failures === 0, lines: [...lines, summary] };
}

function wireFix(imported: ImportedSymbol, table: ExportTable): string {
  if (Math.min(imported.wire, table.wire) !== 1)
    return "generate and build both with one release of zig-apigen";
  const [older, newer] = imported.wire === 1 ? ["consumer", "library"] : ["library", "consumer"];
  return `generate the ${newer} with \`--wire 1\`, or generate and build the ${older} again without it`;
}

function likeBuildsHint({ needsLikeBuilds }: ImportedSymbol, sides: readonly string[]): string[] {
  const fix = "build both sides alike, or the library with `.debug_consumers = true`";
  if (sides.some((side) => side.includes("backend="))) return [`  it needs like builds: ${fix}`];
  return needsLikeBuilds ? [`  if both have the same source, the builds are unlike: ${fix}`] : [];
}

function difference(imported: ImportedSymbol, table: ExportTable, found: VersionedSymbol): string[] {
  const name = `\`${unescape(imported.name)}\``;
  if (imported.wire !== table.wire && imported.version !== found.version)
    return [
      `${name} crosses by wire ${imported.version} in the consumer, and by wire ${found.version} in the library`,
      `  ${wireFix(imported, table)}`,
    ];
  const heading = `${name} differs`;
  const [ours, theirs] = [imported.describe(), found.describe()];
  const disagreement = ours && theirs && findDisagreement(ours, theirs);
  if (!disagreement) {
    const cause =
      ours && theirs
        ? "the descriptions of its types do not show where"
        : `the ${ours ? "library" : "consumer"} lacks the descriptions of its types`;
    return [heading, `  ${cause}, so compare the two APIs with \`zig-apigen diff\``];
  }
  const { path, typeName, field, sides } = disagreement;
  return [
    path === "" ? heading : `${heading} at \`${unescape(path)}\``,
    ...(field === undefined ? [] : [`  in the field \`${field}\` of \`${typeName}\``]),
    `  the consumer has: ${sides[0]}`,
    `  the library has:  ${sides[1]}`,
    ...likeBuildsHint(imported, sides),
  ];
}
