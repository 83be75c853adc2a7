/** A part of a file that the system's loader maps. */
interface Segment {
  readonly address: bigint;
  readonly offset: number;
  readonly size: number;
}

/** A binary's data as a program would see it. Every place is an offset in `bytes`; past their end, reading throws. */
export class Image {
  readonly segments: Segment[] = [];
  /** The address in each place that has it in a relocation, and not in its own bytes. */
  readonly relocated = new Map<number, bigint>();
  /** From the bits of a pointer to its address. */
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

  /** The word that is `index` words after `place`. */
  word(place: number, index = 0): bigint {
    const at = place + index * this.wordSize;
    if (this.wordSize === 4) return BigInt(this.u32(at));
    return this.isLittleEndian ? this.bytes.readBigUInt64LE(at) : this.bytes.readBigUInt64BE(at);
  }

  number(place: number, index = 0): number {
    return Number(this.word(place, index));
  }

  /** The address in that word, or zero for null. */
  address(place: number, index = 0): bigint {
    const bits = this.relocated.get(place + index * this.wordSize) ?? this.word(place, index);
    return bits === 0n ? 0n : this.decode(bits);
  }

  /** Where that word points. Undefined for null, and for what is not in the file. */
  pointer(place: number, index = 0): number | undefined {
    const address = this.address(place, index);
    return address === 0n ? undefined : this.placeOf(address);
  }

  /** The bytes that it points to, up to a zero. */
  string(place: number, index = 0): string | undefined {
    const start = this.pointer(place, index);
    if (start === undefined) return undefined;
    return this.bytes.toString("latin1", start, Math.max(start, this.bytes.indexOf(0, start)));
  }

  /** The place of each element, where that word points to them and the next one counts them. */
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
