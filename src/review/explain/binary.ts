import { readFileSync, statSync } from "node:fs";
import { remember } from "../../base/collections.js";
import { problem, Refusal, systemReason } from "../../base/diagnostic.js";

/** A symbol `NAME.vVERSION_ID`. Whatever lay before it in the file may be stuck to the front of its name. */
export interface Mention {
  readonly name: string;
  readonly version: string;
  readonly id: string;
}

/** One level of a type, as `runtime/fingerprint.zig` writes it. */
export interface Description {
  readonly id: string;
  readonly typeName: string;
  readonly head: string;
  readonly edges: readonly { readonly step: string; readonly detail: string; readonly id: string }[];
}

/** The wire version whose descriptions can be read. */
export const wireVersion = "1";

const formats = { "7f454c46": "ELF", "4d5a": "PE", cffaedfe: "Mach-O", cafebabe: "Mach-O" };

/** What the runtime leaves in a binary. It is all plain text, so stripping and the object format do not matter. */
export class Binary {
  readonly format: string;
  private readonly bytes: Buffer;
  private descriptions: Map<string, Description> | undefined;

  constructor(readonly path: string) {
    try {
      if (!statSync(path).isFile()) throw new Error("it is not a file");
      this.bytes = readFileSync(path);
    } catch (error) {
      throw new Refusal([
        problem("cannot-read", { message: `cannot read \`${path}\`: ${systemReason(error)}` }),
      ]);
    }
    const format = Object.entries(formats).find(([magic]) =>
      this.bytes.toString("hex", 0, 4).startsWith(magic),
    )?.[1];
    if (!format)
      throw new Refusal([
        problem("not-a-binary", { message: `\`${path}\` is not an ELF, PE or Mach-O file` }),
      ]);
    this.format = format;
  }

  holds(text: string): boolean {
    return this.bytes.includes(text, 0, "latin1");
  }

  /** The rest of each string that starts with `prefix`. */
  stringsAfter(prefix: string): string[] {
    const rest = (place: number): string =>
      this.bytes.toString("latin1", place + prefix.length, this.bytes.indexOf(0, place));
    return [...new Set(Array.from(this.placesOf(prefix), rest))].filter((text) => text !== "");
  }

  mentions(): Mention[] {
    const found: Mention[] = [];
    for (const dot of this.placesOf(".v")) {
      const [, version, id] =
        /^\.v(\d+)_([0-9a-f]{16})/.exec(this.bytes.toString("latin1", dot, dot + 32)) ?? [];
      if (version === undefined || id === undefined) continue;
      let start = dot;
      while (/[\w%./:-]/.test(String.fromCharCode(this.bytes[start - 1] ?? 0))) start--;
      found.push({
        name: this.bytes.toString("latin1", start, dot).replace(/^.*apigen\.needs\./, ""),
        version,
        id,
      });
    }
    return found;
  }

  describe(id: string): Description | undefined {
    return (this.descriptions ??= this.readDescriptions()).get(id);
  }

  private readDescriptions(): Map<string, Description> {
    const descriptions = new Map<string, Description>();
    const typeNames = new Map<string, Set<string>>();
    const marker = `\x01apigen${wireVersion} `;
    for (const place of this.placesOf(marker)) {
      const start = place + marker.length;
      let end = start;
      while ((this.bytes[end] ?? 0) > 1) end++;
      const [title = "", body = ""] = this.bytes.toString("latin1", start, end).split("\x02");
      const [head = "", ...lines] = body.split("\n").slice(0, -1);
      const edges = lines
        .map((line) => line.split("\t"))
        .map(([step = "", detail = "", id = ""]) => ({ step, detail, id }));
      const id = title.slice(0, 16);
      if (head === "") continue;
      // Types of one structure share an id, and the bytes do not say which of them is meant.
      const names = remember(typeNames, id, () => new Set<string>()).add(title.slice(17));
      const typeName = names.has(head) ? head : [...names].sort().join(" or ");
      descriptions.set(id, { id, typeName, head, edges });
    }
    return descriptions;
  }

  private *placesOf(text: string): Generator<number> {
    for (let at = -1; (at = this.bytes.indexOf(text, at + 1, "latin1")) >= 0;) yield at;
  }
}

export function unescape(name: string): string {
  return name.replace(/%([0-9a-f]{2})/g, (_, byte: string) => String.fromCharCode(parseInt(byte, 16)));
}
