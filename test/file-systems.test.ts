import fs from "node:fs";
import path from "node:path";
import { beforeEach, describe, test, vi } from "vitest";
import { writeOutput } from "../src/disk/write.js";
import { readTree, tempDir } from "./support/files.js";

const disk = vi.hoisted(() => ({ ignoresCase: false, room: Infinity, readOnly: undefined }));

// The named exports, which the generator uses, behave as `disk` says. The default export stays real.
vi.mock("node:fs", async (importOriginal) => {
  const real = await importOriginal();
  const fail = (code, reason) => {
    throw Object.assign(new Error(`${code}: ${reason}, open`), { code });
  };
  const spelled = (file) => {
    if (!disk.ignoresCase || typeof file !== "string" || !file.startsWith("/") || file === "/") return file;
    const [folder, name] = [spelled(path.dirname(file)), path.basename(file)];
    const names = real.existsSync(folder) ? real.readdirSync(folder) : [];
    return path.join(folder, names.find((other) => other.toLowerCase() === name.toLowerCase()) ?? name);
  };
  const wrap =
    (name) =>
    (...args) => {
      if (name === "writeFileSync" && disk.room-- <= 0) fail("ENOSPC", "no space left on device");
      if (/^(access|rename)Sync$/.test(name) && args.some((arg) => disk.readOnly?.test(arg)))
        fail("EACCES", "permission denied");
      return real[name](...args.map(spelled));
    };
  const names = Object.keys(real).filter((name) => name.endsWith("Sync"));
  return { ...real, ...Object.fromEntries(names.map((name) => [name, wrap(name)])) };
});

beforeEach(() => void Object.assign(disk, { ignoresCase: false, room: Infinity, readOnly: undefined }));

function write(out, files) {
  writeOutput(out, new Map(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])), []);
  return Object.fromEntries(Object.entries(readTree(out)).filter(([name]) => !name.endsWith(".zig-apigen")));
}

describe.skipIf(process.platform !== "linux")("where case is ignored", () => {
  beforeEach(() => void (disk.ignoresCase = true));

  test.for([
    ["a file", { "api/Vec.zig": "same" }, { "api/vec.zig": "same" }],
    ["an edited file", { "api/Vec.zig": "old" }, { "api/vec.zig": "new" }],
    ["a folder", { "api/Math/vec.zig": "same" }, { "api/math/vec.zig": "same" }],
  ])("%s can change its case", ([, before, after], { expect }) => {
    const out = tempDir();
    write(out, before);
    expect(write(out, after)).toEqual(after);
  });

  test("two files that would be one are refused", ({ expect }) => {
    const files = { "api/Vec.zig": "type", "api/vec.zig": "namespace" };
    const out = tempDir();
    expect(() => write(out, files)).toThrow("ignores case");
    expect(fs.readdirSync(out)).toEqual([]);
    disk.ignoresCase = false;
    expect(write(out, files)).toEqual(files);
  });

  test("someone else's file is not replaced under another spelling", ({ expect }) => {
    const out = tempDir({ "api/LIB.zig": "mine" });
    expect(() => write(out, { "api/lib.zig": "generated" })).toThrow("did not write it");
    expect(readTree(out)).toEqual({ "api/LIB.zig": "mine" });
  });
});

test.for([
  ["a full disk", { room: 2 }, "no space left"],
  ["one folder that cannot be written", { readOnly: /exports/ }, "permission denied"],
])("%s leaves earlier output whole", ([, fault, reason], { expect }) => {
  const out = tempDir();
  write(out, { "api/lib.zig": "old", "api/gone.zig": "old", "exports/lib.zig": "old" });
  const before = readTree(out);
  Object.assign(disk, fault);
  expect(() => write(out, { "api/lib.zig": "new", "exports/lib.zig": "new" })).toThrow(reason);
  expect(readTree(out)).toEqual(before);
  expect(fs.readdirSync(out)).toEqual(["api", "exports"]);
});
