import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { readTree } from "./files.js";

const testDir = fileURLToPath(new URL("..", import.meta.url));

/** Reads `test/cases/KIND/NAME`. The README in `test/cases` says what its files mean. */
export function loadCase(kind, name) {
  const { flags, symbols, mentions, expected, ...files } = readTree(path.join(testDir, "cases", kind, name));
  return {
    name,
    files,
    flags: flags?.trim().split(/\s+/) ?? [],
    symbols: lines(symbols),
    mentions: lines(mentions),
    expected,
  };
}

export function loadCases(kind) {
  const names = fs.readdirSync(path.join(testDir, "cases", kind)).sort();
  return names.map((name) => loadCase(kind, name));
}

export function snapshotPath(...parts) {
  return path.join(testDir, "snapshots", ...parts);
}

function lines(text = "") {
  return text.split("\n").filter(Boolean);
}
