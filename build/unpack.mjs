// `node unpack.mjs ARCHIVE FOLDER` writes the files that src/cli/build-step.ts packed. archive.zig says why.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";

const [archive, folder] = process.argv.slice(2);
// Zig puts a comment on the first line of its copy.
const packed = readFileSync(archive, "latin1").trimEnd().split("\n").at(-1);
for (const [path, contents] of JSON.parse(gunzipSync(Buffer.from(packed, "base64")).toString())) {
  const file = join(folder, path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, contents, "latin1");
}
