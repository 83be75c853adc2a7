// Reads the records that a binary stores as text. The binary unpacks them only when it runs, so in the file
// their addresses hold no records yet. `runtime/precomputed/packed_records.zig` defines the format.
import { placesOf } from "../base/bytes.js";
import type { Image } from "./image.js";

/** A record's contents, whether it was stored as text or as a struct. */
export interface RawRecord {
  readonly typeName: string | undefined;
  readonly head: string;
  readonly size: number;
  readonly alignment: number;
  readonly members: readonly {
    readonly role: number;
    readonly name: string;
    readonly detail: string;
    readonly record: bigint;
  }[];
}

const magic = "\x01apigenP";
const header = { words: 0, records: 1, count: 2, length: 3 };
const wordsInRecord = 7;

/** The records, by the address that each will have once it is unpacked. */
export function packedRecords(image: Image): Map<bigint, RawRecord> {
  const { bytes, wordSize } = image;
  const records = new Map<bigint, RawRecord>();
  for (const place of Array.from(placesOf(bytes, magic), (start) => start + magic.length)) {
    // The magic bytes may also be in code, where no pointer follows them.
    let next =
      place + header.length * wordSize <= bytes.length ? image.pointer(place, header.words) : undefined;
    if (next === undefined) continue;
    const word = (): string => {
      const [start, end] = [next, bytes.indexOf(0, next)];
      if (end < 0) throw new RangeError("the records are not in the file");
      next = end + 1;
      return bytes.toString("latin1", start, end);
    };
    const number = (): number => Number.parseInt(word(), 10) || 0;
    const addressOf = (index: number): bigint =>
      image.address(place, header.records) + BigInt(index * wordsInRecord * wordSize);

    for (let index = 0; index < image.number(place, header.count); index++) {
      const [typeName, head, , size, alignment, length] = [
        word(),
        word(),
        number(),
        number(),
        number(),
        number(),
      ];
      const members: RawRecord["members"][number][] = [];
      while (members.length < length) {
        const [role, name, detail, target] = [number(), word(), word(), number()];
        members.push({ role, name, detail, record: target === 0 ? 0n : addressOf(target - 1) });
      }
      records.set(addressOf(index), { typeName: typeName || undefined, head, size, alignment, members });
    }
  }
  return records;
}
