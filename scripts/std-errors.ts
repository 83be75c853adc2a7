// Adds the names of the errors in some standard libraries to `runtime/calls/std_errors.zig`.
//   npm run std-errors -- STD_FOLDER...
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { spellName } from "../src/syntax/literals.js";
import { readFile } from "../src/syntax/parser.js";
import { Source } from "../src/syntax/source.js";

export const listFile = fileURLToPath(new URL("../runtime/calls/std_errors.zig", import.meta.url));

export function errorsIn(path: string): string[] {
  return readFile(
    Source.decode({ path, displayPath: path, rootFolder: "/" }, readFileSync(path)),
  ).errorNames();
}

export function errorsUnder(folder: string): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) =>
    path.endsWith(".zig"),
  );
  return paths.flatMap((path) => errorsIn(join(folder, path))).filter((name) => name !== "UnknownError");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const names = new Set([
    ...(existsSync(listFile) ? errorsIn(listFile) : []),
    ...process.argv.slice(2).flatMap(errorsUnder),
  ]);
  const heading = `//! The name of every error in the standard libraries of the supported Zig versions, so that each can arrive as itself.
//! \`npm run std-errors\` adds to it.`;
  const lines = [...names].sort().map((name) => `    ${spellName(name)},\n`);
  writeFileSync(listFile, `${heading}\n\npub const All = error{\n${lines.join("")}};\n`, "latin1");
}
