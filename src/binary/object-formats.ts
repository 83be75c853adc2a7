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

const elf = { EI_CLASS: 4, EI_DATA: 5, PT_LOAD: 1, PT_DYNAMIC: 2, DT_RELA: 7, DT_RELASZ: 8 };

/** The offsets in `Elf_Ehdr` and `Elf_Phdr`, by the size of a word. */
const elfLayouts = {
  4: { e_phoff: 28, e_phentsize: 42, e_phnum: 44, p_offset: 4, p_vaddr: 8, p_filesz: 16 },
  8: { e_phoff: 32, e_phentsize: 54, e_phnum: 56, p_offset: 8, p_vaddr: 16, p_filesz: 32 },
};

function readElf(bytes: Buffer): Image {
  const image = new Image(bytes, bytes[elf.EI_CLASS] === 1 ? 4 : 8, bytes[elf.EI_DATA] === 1);
  const { wordSize } = image;
  const { e_phoff, e_phentsize, e_phnum, p_offset, p_vaddr, p_filesz } = elfLayouts[wordSize];
  const dynamic = new Map<number, bigint>();
  for (let index = 0; index < image.u16(e_phnum); index++) {
    const header = image.number(e_phoff) + index * image.u16(e_phentsize);
    const [type, offset, size] = [
      image.u32(header),
      image.number(header + p_offset),
      image.number(header + p_filesz),
    ];
    if (type === elf.PT_LOAD) image.segments.push({ address: image.word(header + p_vaddr), offset, size });
    if (type !== elf.PT_DYNAMIC) continue;
    // An entry is a tag and a value.
    for (let at = offset; at < offset + size && image.word(at) !== 0n; at += 2 * wordSize)
      dynamic.set(image.number(at), image.word(at, 1));
  }

  // A RELA relocation is an address, a type and an addend. REL and RELR leave the addend in its place.
  const table = image.placeOf(dynamic.get(elf.DT_RELA) ?? -1n);
  if (table === undefined) return image;
  for (let at = table; at < table + Number(dynamic.get(elf.DT_RELASZ) ?? 0); at += 3 * wordSize) {
    const place = image.placeOf(image.word(at));
    if (place !== undefined) image.relocated.set(place, image.word(at, 2));
  }
  return image;
}

const pe = { e_lfanew: 0x3c, PE32: 0x10b };

/** The offsets from the signature `PE\0\0`, and in a section's header. */
const peHeader = { NumberOfSections: 6, SizeOfOptionalHeader: 20, optional: 24, ImageBase: { 4: 52, 8: 48 } };
const peSection = { VirtualAddress: 12, SizeOfRawData: 16, PointerToRawData: 20, size: 40 };

function readPe(bytes: Buffer): Image {
  const header = bytes.readUInt32LE(pe.e_lfanew);
  const optional = header + peHeader.optional;
  const image = new Image(bytes, bytes.readUInt16LE(optional) === pe.PE32 ? 4 : 8);
  const base = image.word(header + peHeader.ImageBase[image.wordSize]);
  const sections = optional + image.u16(header + peHeader.SizeOfOptionalHeader);
  for (let index = 0; index < image.u16(header + peHeader.NumberOfSections); index++) {
    const section = sections + index * peSection.size;
    image.segments.push({
      address: base + BigInt(image.u32(section + peSection.VirtualAddress)),
      size: image.u32(section + peSection.SizeOfRawData),
      offset: image.u32(section + peSection.PointerToRawData),
    });
  }
  return image;
}

const machO = { LC_SEGMENT: 0x1, LC_SEGMENT_64: 0x19, LC_DYLD_CHAINED_FIXUPS: 0x80000034 };

/** The offsets in `mach_header` and `segment_command`, by the size of a word. */
const machOLayouts = {
  4: { sizeofcmds: 20, commands: 28, cmdsize: 4, vmaddr: 24, fileoff: 32, filesize: 36 },
  8: { sizeofcmds: 20, commands: 32, cmdsize: 4, vmaddr: 24, fileoff: 40, filesize: 48 },
};

function readMachO(bytes: Buffer, wordSize: 4 | 8): Image {
  const image = new Image(bytes, wordSize);
  const { sizeofcmds, commands, cmdsize, vmaddr, fileoff, filesize } = machOLayouts[wordSize];
  let isChained = false;
  for (let at = commands; at < commands + image.u32(sizeofcmds); at += Math.max(8, image.u32(at + cmdsize))) {
    const command = image.u32(at);
    isChained ||= command === machO.LC_DYLD_CHAINED_FIXUPS;
    if (command !== machO.LC_SEGMENT && command !== machO.LC_SEGMENT_64) continue;
    const [offset, size] = [image.number(at + fileoff), image.number(at + filesize)];
    if (size > 0) image.segments.push({ address: image.word(at + vmaddr), offset, size });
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

/** The offsets of the first `fat_arch`'s fields. */
const firstArchitecture = { offset: 16, size: 20 };

/** A universal binary holds one Mach-O file for each of several processors. Only the first is read. */
function readUniversal(bytes: Buffer): Image {
  const start = bytes.readUInt32BE(firstArchitecture.offset);
  const first = bytes.subarray(start, start + bytes.readUInt32BE(firstArchitecture.size));
  return readMachO(first, first[0] === 0xce ? 4 : 8);
}
