// Reads just enough of each object format to follow a pointer from one constant to another.
import { Image } from "./image.js";

export interface ObjectFormat {
  readonly name: string;
  /** The file's first bytes, in hexadecimal. */
  readonly magic: string;
  read(bytes: Buffer): Image;
}

export const objectFormats: readonly ObjectFormat[] = [
  { name: "ELF", magic: "7f454c46", read: readElf },
  { name: "PE", magic: "4d5a", read: readPe },
  { name: "Mach-O", magic: "cffaedfe", read: (bytes) => readMachO(bytes, 8) },
  { name: "Mach-O", magic: "cefaedfe", read: (bytes) => readMachO(bytes, 4) },
  { name: "Mach-O", magic: "cafebabe", read: readUniversal },
];

const elf = { PT_LOAD: 1, PT_DYNAMIC: 2, DT_RELA: 7, DT_RELASZ: 8 };

function readElf(bytes: Buffer): Image {
  const image = new Image(bytes, bytes[4] === 1 ? 4 : 8, bytes[5] === 1);
  const { wordSize } = image;
  const [headers, sizes] = [image.number(24, 1), 30 + 3 * wordSize];
  const dynamic = new Map<number, bigint>();
  for (let index = 0; index < image.u16(sizes + 2); index++) {
    const header = headers + index * image.u16(sizes);
    const [offset, size] = [image.number(header, 1), image.number(header, 4)];
    if (image.u32(header) === elf.PT_LOAD)
      image.segments.push({ address: image.word(header, 2), offset, size });
    else if (image.u32(header) === elf.PT_DYNAMIC)
      for (let at = offset; at < offset + size && image.word(at) !== 0n; at += 2 * wordSize)
        dynamic.set(image.number(at), image.word(at, 1));
  }

  // The other kinds of relocation, REL and RELR, leave the address in its place.
  const table = image.placeOf(dynamic.get(elf.DT_RELA) ?? -1n);
  if (table === undefined) return image;
  for (let at = table; at < table + Number(dynamic.get(elf.DT_RELASZ) ?? 0); at += 3 * wordSize) {
    const place = image.placeOf(image.word(at));
    if (place !== undefined) image.relocated.set(place, image.word(at, 2));
  }
  return image;
}

function readPe(bytes: Buffer): Image {
  const header = bytes.readUInt32LE(0x3c);
  const optional = header + 24;
  const image = new Image(bytes, bytes.readUInt16LE(optional) === 0x10b ? 4 : 8);
  const base = image.word(optional + 32, -1);
  for (let index = 0; index < image.u16(header + 6); index++) {
    const section = optional + image.u16(header + 20) + index * 40;
    image.segments.push({
      address: base + BigInt(image.u32(section + 12)),
      size: image.u32(section + 16),
      offset: image.u32(section + 20),
    });
  }
  return image;
}

const machO = { LC_SEGMENT: 0x1, LC_SEGMENT_64: 0x19, LC_DYLD_CHAINED_FIXUPS: 0x80000034 };

function readMachO(bytes: Buffer, wordSize: 4 | 8): Image {
  const image = new Image(bytes, wordSize);
  const first = 24 + wordSize;
  let isChained = false;
  for (let at = first; at < first + image.u32(20); at += Math.max(8, image.u32(at + 4))) {
    const command = image.u32(at);
    isChained ||= command === machO.LC_DYLD_CHAINED_FIXUPS;
    if (command !== machO.LC_SEGMENT && command !== machO.LC_SEGMENT_64) continue;
    const [offset, size] = [image.number(at + 24, 2), image.number(at + 24, 3)];
    if (size > 0) image.segments.push({ address: image.word(at + 24), offset, size });
  }

  // A chained pointer has its target in its low bits: an address, or an offset from the first segment.
  const base = image.segments[0]?.address ?? 0n;
  if (isChained)
    image.decode = (bits) => {
      const target = BigInt.asUintN(wordSize === 8 ? 36 : 26, bits);
      return target < base ? base + target : target;
    };
  return image;
}

/** It holds a binary for each of several processors. The first stands for all. */
function readUniversal(bytes: Buffer): Image {
  const start = bytes.readUInt32BE(16);
  const first = bytes.subarray(start, start + bytes.readUInt32BE(20));
  return readMachO(first, first[0] === 0xce ? 4 : 8);
}
