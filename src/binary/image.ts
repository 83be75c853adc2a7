// Reads the constants of a binary without loading it. A pointer in the file holds the address that its target
// will have in memory, so following it means translating that address back to an offset in the file.
// `object-formats.ts` supplies the segments and relocations for the translation.

/** A part of a file that the system's loader maps. */
interface Segment {
  readonly address: bigint;
  readonly offset: number;
  readonly size: number;
}

/**
 * A place is an offset in `bytes`. Reading past the end throws a `RangeError`. A method that takes `place`
 * and `index` reads the word that is `index` words after `place`.
 */
export class Image {
  readonly segments: Segment[] = [];
  /** By place, the addresses that are stored in a relocation and not in the pointer's own bytes. */
  readonly relocated = new Map<number, bigint>();
  /** Turns the stored bits of a pointer into an address. They differ for Mach-O's chained pointers. */
  decode = (bits: bigint): bigint => bits;

  constructor(
    readonly bytes: Buffer,
    readonly wordSize: 4 | 8,
    private readonly isLittleEndian = true,
  ) {}

  u16(place: number): number {
    return this.isLittleEndian ? this.bytes.readUInt16LE(place) : this.bytes.readUInt16BE(place);
  }

  u32(place: number): number {
    return this.isLittleEndian ? this.bytes.readUInt32LE(place) : this.bytes.readUInt32BE(place);
  }

  word(place: number, index = 0): bigint {
    const at = place + index * this.wordSize;
    if (this.wordSize === 4) return BigInt(this.u32(at));
    return this.isLittleEndian ? this.bytes.readBigUInt64LE(at) : this.bytes.readBigUInt64BE(at);
  }

  number(place: number, index = 0): number {
    return Number(this.word(place, index));
  }

  /** The address that the word holds, or zero for null. */
  address(place: number, index = 0): bigint {
    const bits = this.relocated.get(place + index * this.wordSize) ?? this.word(place, index);
    return bits === 0n ? 0n : this.decode(bits);
  }

  /** The place that the word points to. Undefined for null, and for an address that is not in the file. */
  pointer(place: number, index = 0): number | undefined {
    const address = this.address(place, index);
    return address === 0n ? undefined : this.placeOf(address);
  }

  /** The zero-terminated string that the word points to. */
  string(place: number, index = 0): string | undefined {
    const start = this.pointer(place, index);
    if (start === undefined) return undefined;
    return this.bytes.toString("latin1", start, Math.max(start, this.bytes.indexOf(0, start)));
  }

  /**
   * The place of each element of a list. The word points to the first element, and the next word is the
   * length.
   */
  elements(place: number, index: number, wordsEach: number): number[] {
    const [first, length] = [this.pointer(place, index), this.number(place, index + 1)];
    const size = wordsEach * this.wordSize;
    if (length === 0) return [];
    if (first === undefined || first + length * size > this.bytes.length)
      throw new RangeError("a list is not in the file");
    return Array.from({ length }, (_, each) => first + each * size);
  }

  placeOf(address: bigint): number | undefined {
    const segment = this.segments.find(
      (each) => address >= each.address && address - each.address < each.size,
    );
    return segment && segment.offset + Number(address - segment.address);
  }
}
