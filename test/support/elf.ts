import fs from "node:fs";

const dynamicSymbolTable = 11;
const sectionHeaderSize = 64;
const symbolSize = 24;

/** The dynamic symbols of a 64-bit little-endian ELF file. Read here because `nm` may not be installed. */
export function dynamicSymbols(file) {
  const elf = fs.readFileSync(file);
  const offsetAt = (position) => Number(elf.readBigUInt64LE(position));
  const sections = Array.from({ length: elf.readUInt16LE(0x3c) }, (_, index) => {
    const header = offsetAt(0x28) + index * sectionHeaderSize;
    return {
      type: elf.readUInt32LE(header + 4),
      start: offsetAt(header + 24),
      size: offsetAt(header + 32),
      link: elf.readUInt32LE(header + 40),
    };
  });
  const table = sections.find(({ type }) => type === dynamicSymbolTable);
  const symbols = { exported: [], imported: [] };
  for (let entry = table.start + symbolSize; entry < table.start + table.size; entry += symbolSize) {
    const name = sections[table.link].start + elf.readUInt32LE(entry);
    const isDefined = elf.readUInt16LE(entry + 6) !== 0;
    symbols[isDefined ? "exported" : "imported"].push(elf.toString("utf8", name, elf.indexOf(0, name)));
  }
  return symbols;
}
