// Reads a consumer's imports and a library's exports out of a built file, for `explain --load`.
import { readFileSync, statSync } from "node:fs";
import { cannotRead, problem, Refusal } from "../../base/diagnostic.js";
import type { ExportTable, ImportedSymbol } from "../../binary/contents.js";
import { readManifestsAndImports } from "../../binary/manifests-and-imports.js";
import { objectFormats } from "../../binary/object-formats.js";
import { BinaryText } from "../../wire1/binary-text.js";

/**
 * The imports and exports that the runtime of either wire version leaves in a binary, even a stripped one.
 */
export class Binary {
  readonly format: string;
  private readonly found: ReturnType<typeof readManifestsAndImports>;
  private readonly text: BinaryText;

  constructor(readonly path: string) {
    const refuse = (message: string): Refusal => new Refusal([problem("not-a-binary", { message })]);
    let bytes: Buffer;
    try {
      if (!statSync(path).isFile()) throw new Error("it is not a file");
      bytes = readFileSync(path);
    } catch (error) {
      throw cannotRead(path, error);
    }
    const format = objectFormats.find(({ magic }) => bytes.toString("hex", 0, 4).startsWith(magic));
    if (!format) throw refuse(`\`${path}\` is not an ELF, PE or Mach-O file`);
    this.format = format.name;
    try {
      const image = format.read(bytes);
      this.text = new BinaryText(image);
      this.found = readManifestsAndImports(image);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw refuse(`\`${path}\` is an incomplete or damaged ${format.name} file`);
    }
  }

  tables(): ExportTable[] {
    const { tables, imports } = this.found;
    if (tables.length > 0) return tables;
    // Wire 1's tables are found by searching the binary's text. In a consumer, that search also finds the
    // names of its imports, perhaps with stray bytes before them. Those are not exports.
    const isLookedUp = (table: ExportTable): boolean =>
      imports.some(
        (imported) =>
          belongsTo(table, imported) ||
          table.functions.some(({ name, hash }) => hash === imported.hash && name.endsWith(imported.name)),
      );
    return this.text.tables().filter((table) => !isLookedUp(table));
  }

  importsFrom(table: ExportTable): ImportedSymbol[] {
    const imports = this.found.imports.filter((imported) => belongsTo(table, imported));
    const exportsItToo = this.found.tables.some(({ name }) => name === table.name);
    return imports.length > 0 || exportsItToo ? imports : this.text.importsFrom(table);
  }
}

function belongsTo(table: ExportTable, imported: ImportedSymbol): boolean {
  return imported.name.startsWith(`${table.name}.`);
}
