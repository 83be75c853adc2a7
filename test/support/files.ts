import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll } from "vitest";

const made = [];

// Each test file gets its own instance of this module, and so its own hook.
afterAll(() => {
  if (process.env.KEEP_TEST_FILES) return;
  for (const dir of made) fs.rmSync(dir, { recursive: true, force: true });
});

/** A new folder holding `files`. It is removed when the test file ends, unless KEEP_TEST_FILES is set. */
export function tempDir(files = {}) {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "zig-apigen-test-")));
  made.push(dir);
  writeTree(dir, files);
  return dir;
}

/** Writes `{ "relative/path": text }` under `dir`. */
export function writeTree(dir, files) {
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(dir, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
}

/** Reads every file under `dir` into `{ "relative/path": text }`, sorted by path. */
export function readTree(dir) {
  const names = fs
    .readdirSync(dir, { recursive: true })
    .filter((name) => fs.statSync(path.join(dir, name)).isFile())
    .map((name) => name.replaceAll(path.sep, "/"))
    .sort();
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(dir, name), "utf8")]));
}

/** Applies `change` to the text of each Zig file in a tree. */
export function mapZigFiles(files, change) {
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, name.endsWith(".zig") ? change(text) : text]),
  );
}
