import { placesOf } from "../base/bytes.js";
import { remember } from "../base/collections.js";
import { type Description, type Guarded, type Need, type Offer, unescape } from "../model/binary-contents.js";

const descriptionMark = "\x01apigen1 ";

/** `slot_mark` of `runtime/load/imports.zig`, in both byte orders. */
const slotMarks = ["\x1e\xa9\x07\x51", "\x51\x07\xa9\x1e"];

/** What wire 1 leaves in a binary. It is all plain text, so stripping and the object format do not matter. */
export class BinaryText {
  private descriptions: Map<string, Description> | undefined;
  private mentioned: Guarded[] | undefined;

  constructor(private readonly bytes: Buffer) {}

  /** The shortest name first, since Mach-O also has each with `_` before it. */
  offers(): Offer[] {
    const starts = this.mentions().map(({ name }) => name.split(".", 1)[0] ?? "");
    const apis = [...new Set(starts)]
      .sort((a, b) => a.length - b.length)
      .map((name) => ({ name, isPlugin: false }))
      .filter((api) => api.name !== "" && this.holds(manifestOf(api)) && !this.panicsUnloaded(api.name));
    const plugins = this.stringsAfter("apigen.plugin.").map((name) => ({ name, isPlugin: true }));
    return [...apis, ...plugins].map((offer) => ({
      ...offer,
      wire: 1,
      functions: this.functionsOf(offer.name, () => true),
    }));
  }

  needsOf(offer: Offer): Need[] {
    const namesManifest = this.holds(manifestOf(offer));
    const hasSlots = slotMarks.some((mark) => this.holds(mark));
    const isLoaded = offer.isPlugin || (hasSlots && (namesManifest || this.holds("apigen.plugin.")));
    // Only a consumer that binds at run time has its symbols among other data.
    const mayFollowData = (start: string): boolean => namesManifest && !this.holds(`${start}.apigen`);
    return this.functionsOf(offer.name, mayFollowData).map((found) => ({ ...found, wire: 1, isLoaded }));
  }

  /** The symbols that start with `prefix`, without what was stuck to their front. */
  private functionsOf(prefix: string, mayFollowData: (start: string) => boolean): Guarded[] {
    return this.mentions().flatMap((mention) => {
      const at = mention.name.indexOf(`${prefix}.`);
      const before = mention.name.slice(0, at);
      const belongs = at >= 0 && (/^(_|__imp_)?$/.test(before) || mayFollowData(before + prefix));
      return belongs ? { ...mention, name: mention.name.slice(at) } : [];
    });
  }

  /** A binary that loads a library holds its manifest's name too, to look it up. It has a panic for each function. */
  private panicsUnloaded(name: string): boolean {
    return this.stringsAfter(`zig-apigen: \`${name}.`).some((rest) => rest.includes("is not loaded"));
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
  private mentions(): Guarded[] {
    return (this.mentioned ??= [...placesOf(this.bytes, ".v")].flatMap((dot) => {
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
    for (const place of placesOf(this.bytes, descriptionMark)) {
      const start = place + descriptionMark.length;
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

function manifestOf({ name, isPlugin }: Pick<Offer, "name" | "isPlugin">): string {
  return isPlugin ? `apigen.plugin.${name}\0` : `${unescape(name)}.apigen\0`;
}
