import fs from "node:fs";

const dynamicSection = 6;
const dynamicSymbolTable = 11;
const runPathTags = [15n, 29n];
const sectionHeaderSize = 64;
const symbolSize = 24;

/** A section of a 64-bit little-endian ELF file, with its strings. Read here because binutils may not be installed. */
function readSection(file, wanted) {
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
  const { start, size, link } = sections.find(({ type }) => type === wanted);
  const strings = elf.subarray(sections[link].start);
  return {
    bytes: elf.subarray(start, start + size),
    stringAt: (offset) => strings.toString("utf8", offset, strings.indexOf(0, offset)),
  };
}

export function dynamicSymbols(file) {
  const { bytes, stringAt } = readSection(file, dynamicSymbolTable);
  const symbols = { exported: [], imported: [] };
  for (let entry = symbolSize; entry < bytes.length; entry += symbolSize) {
    const isDefined = bytes.readUInt16LE(entry + 6) !== 0;
    symbols[isDefined ? "exported" : "imported"].push(stringAt(bytes.readUInt32LE(entry)));
  }
  return symbols;
}

export function runPaths(file) {
  const { bytes, stringAt } = readSection(file, dynamicSection);
  const paths = [];
  for (let entry = 0; entry < bytes.length; entry += 16) {
    if (runPathTags.includes(bytes.readBigUInt64LE(entry)))
      paths.push(...stringAt(bytes.readUInt32LE(entry + 8)).split(":"));
  }
  return paths;
}
