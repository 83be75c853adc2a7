import { readFileSync, statSync } from "node:fs";
import { problem, Refusal, systemReason } from "../../base/diagnostic.js";
import type { Need, Offer } from "../../model/binary-contents.js";
import { BinaryText } from "../../wire1/binary-text.js";
import { readMarks } from "./marks.js";
import { objectFormats } from "./object-formats.js";

/** What the runtime leaves in a binary, of either wire version. Stripping removes none of it. */
export class Binary {
  readonly format: string;
  private readonly marked: ReturnType<typeof readMarks>;
  private readonly text: BinaryText;

  constructor(readonly path: string) {
    const refuse = (id: string, message: string): Refusal => new Refusal([problem(id, { message })]);
    let bytes: Buffer;
    try {
      if (!statSync(path).isFile()) throw new Error("it is not a file");
      bytes = readFileSync(path);
    } catch (error) {
      throw refuse("cannot-read", `cannot read \`${path}\`: ${systemReason(error)}`);
    }
    const format = objectFormats.find(({ magic }) => bytes.toString("hex", 0, 4).startsWith(magic));
    if (!format) throw refuse("not-a-binary", `\`${path}\` is not an ELF, PE or Mach-O file`);
    this.format = format.name;
    this.text = new BinaryText(bytes);
    try {
      this.marked = readMarks(format.read(bytes));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw refuse("not-a-binary", `\`${path}\` is an incomplete or damaged ${format.name} file`);
    }
  }

  offers(): Offer[] {
    const { offers, needs } = this.marked;
    if (offers.length > 0) return offers;
    // What looks like an offer in the text of a loader is the name that it looks up.
    return this.text.offers().filter((offer) => !needs.some((need) => belongsTo(offer, need)));
  }

  needsOf(offer: Offer): Need[] {
    const needs = this.marked.needs.filter((need) => belongsTo(offer, need));
    const offersItToo = this.marked.offers.some(({ name }) => name === offer.name);
    return needs.length > 0 || offersItToo ? needs : this.text.needsOf(offer);
  }
}

function belongsTo(offer: Offer, need: Need): boolean {
  return need.name.startsWith(`${offer.name}.`);
}
