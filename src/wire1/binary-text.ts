// Reads the symbols and the type descriptions of a wire 1 binary, for `explain --load`. Wire 1 leaves nearly all of
// them as plain text, which stripping does not remove, so this file searches the binary's bytes.
import { placesOf, unescape } from "../base/bytes.js";
import { remember } from "../base/collections.js";
import {
  type Description,
  type ExportTable,
  type ImportedSymbol,
  type VersionedSymbol,
} from "../binary/contents.js";
import type { Image } from "../binary/image.js";

const descriptionMagic = "\x01apigen1 ";

/** The first word of a `Slot` of `runtime/load/imports.zig`, in both byte orders. Its symbol is four words on. */
const slotMagics = ["\x1e\xa9\x07\x51", "\x51\x07\xa9\x1e"];

export class BinaryText {
  private descriptions: Map<string, Description> | undefined;
  private found: VersionedSymbol[] | undefined;

  private readonly bytes: Buffer;

  constructor(private readonly image: Image) {
    this.bytes = image.bytes;
  }

  /** The shortest name first, since Mach-O also has each with `_` before it. */
  tables(): ExportTable[] {
    const starts = this.symbols().map(({ name }) => name.split(".", 1)[0] ?? "");
    const apis = [...new Set(starts)]
      .sort((a, b) => a.length - b.length)
      .map((name) => ({ name, isPlugin: false }))
      .filter((api) => api.name !== "" && this.holds(manifestOf(api)) && !this.loads(api.name));
    const plugins = this.stringsAfter("apigen.plugin.").map((name) => ({ name, isPlugin: true }));
    return [...apis, ...plugins].map((table) => ({
      ...table,
      wire: 1,
      functions: this.functionsOf(table.name, () => true),
    }));
  }

  importsFrom(table: ExportTable): ImportedSymbol[] {
    const namesManifest = this.holds(manifestOf(table));
    const hasSlots = slotMagics.some((magic) => this.holds(magic));
    const isLoaded = table.isPlugin || (hasSlots && (namesManifest || this.holds("apigen.plugin.")));
    // Only a consumer that binds at run time has its symbols among other data.
    const mayFollowData = (start: string): boolean => namesManifest && !this.holds(`${start}.apigen`);
    return this.functionsOf(table.name, mayFollowData).map((found) => ({ ...found, wire: 1, isLoaded }));
  }

  /** The symbols that start with `prefix`, without what was stuck to their front. */
  private functionsOf(prefix: string, mayFollowData: (start: string) => boolean): VersionedSymbol[] {
    return this.symbols().flatMap((symbol) => {
      const at = symbol.name.indexOf(`${prefix}.`);
      const before = symbol.name.slice(0, at);
      const belongs = at >= 0 && (/^(_|__imp_)?$/.test(before) || mayFollowData(before + prefix));
      return belongs ? { ...symbol, name: symbol.name.slice(at) } : [];
    });
  }

  /** A binary that loads a library holds its manifest's name too, to look it up. It has a slot for each function. */
  private loads(name: string): boolean {
    const { image, bytes } = this;
    const [little = "", big = ""] = slotMagics;
    const slots = [
      ...placesOf(bytes, little),
      ...Array.from(placesOf(bytes, big), (place) => place + 4 - image.wordSize),
    ];
    return slots.some(
      (slot) =>
        slot >= 0 &&
        slot + 5 * image.wordSize <= bytes.length &&
        image.string(slot, 4)?.startsWith(`${name}.`),
    );
  }

  private holds(text: string): boolean {
    return this.bytes.includes(text, 0, "latin1");
  }

  /** The rest of each string that starts with `prefix`. */
  private stringsAfter(prefix: string): string[] {
    const rest = (place: number): string =>
      this.bytes.toString("latin1", place + prefix.length, this.bytes.indexOf(0, place));
    return [...new Set(Array.from(placesOf(this.bytes, prefix), rest))].filter((text) => text !== "");
  }

  /** Every symbol. Whatever lay before it in the file may be stuck to the front of its name. */
  private symbols(): VersionedSymbol[] {
    return (this.found ??= [...placesOf(this.bytes, ".v")].flatMap((dot) => {
      const [, version, hash] =
        /^\.v(\d+)_([0-9a-f]{16})/.exec(this.bytes.toString("latin1", dot, dot + 32)) ?? [];
      if (version === undefined || hash === undefined) return [];
      let start = dot;
      while (/[\w%./:-]/.test(String.fromCharCode(this.bytes[start - 1] ?? 0))) start--;
      const name = this.bytes.toString("latin1", start, dot).replace(/^.*apigen\.needs\./, "");
      return { name, version, hash, describe: () => this.describe(hash) };
    }));
  }

  private describe(id: string): Description | undefined {
    return (this.descriptions ??= this.readDescriptions()).get(id);
  }

  /** As `runtime/fingerprint.zig` writes them. */
  private readDescriptions(): Map<string, Description> {
    const descriptions = new Map<string, Description>();
    const typeNames = new Map<string, Set<string>>();
    for (const place of placesOf(this.bytes, descriptionMagic)) {
      const start = place + descriptionMagic.length;
      let end = start;
      while ((this.bytes[end] ?? 0) > 1) end++;
      const [title = "", body = ""] = this.bytes.toString("latin1", start, end).split("\x02");
      const [head = "", ...lines] = body.split("\n").slice(0, -1);
      const edges = lines
        .map((line) => line.split("\t"))
        .map(([step = "", detail = "", id = ""]) => ({ step, detail, target: () => this.describe(id) }));
      const id = title.slice(0, 16);
      if (head === "") continue;
      // Types of one structure share an id, and the bytes do not say which of them is meant.
      const names = remember(typeNames, id, () => new Set<string>()).add(title.slice(17));
      const typeName = names.has(head) ? head : [...names].sort().join(" or ");
      descriptions.set(id, { id, typeName, head, edges });
    }
    return descriptions;
  }
}

function manifestOf({ name, isPlugin }: Pick<ExportTable, "name" | "isPlugin">): string {
  return isPlugin ? `apigen.plugin.${name}\0` : `${unescape(name)}.apigen\0`;
}
