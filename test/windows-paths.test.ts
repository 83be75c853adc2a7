import { test, vi } from "vitest";
import { locate } from "../src/disk/changes.js";
import { inputsOf, moduleAt, readLibrary } from "../src/disk/sources.js";

const files = vi.hoisted(() => ({
  "C:\\My Games\\src\\lib.zig": 'const a = @import("math/vec.zig"); const b = @import("math\\\\vec.zig");',
  "C:\\My Games\\src\\math\\vec.zig":
    'const a = @embedFile("../../src/table.bin");\r\nconst b = @import("gone.zig");',
  "C:\\My Games\\src\\table.bin": "",
}));

vi.mock("node:path", async (importOriginal) => {
  const { win32 } = await importOriginal();
  return { ...win32, default: win32 };
});
vi.mock("node:fs", async (importOriginal) => {
  const real = await importOriginal();
  const read = (file) =>
    file in files ? Buffer.from(files[file]) : real.readFileSync(file.replaceAll("\\", "/"));
  return {
    ...real,
    readFileSync: read,
    statSync: (file) => ({ isFile: () => true, size: read(file).length }),
  };
});

test("Windows paths are used on the disk and in messages, and never in the output", async ({ expect }) => {
  const root = "C:\\My Games\\src\\lib.zig";
  const library = await readLibrary([moduleAt(root)]);
  expect([...library.files.keys(), ...library.assets.keys()]).toEqual([
    "lib.zig",
    "math/vec.zig",
    "table.bin",
  ]);
  expect(inputsOf(library)).toEqual(Object.keys(files));
  expect(library.errors).toMatchObject([{ location: { file: "C:\\My Games\\src\\math\\vec.zig", line: 2 } }]);
  expect(locate("D:\\out", "api/math/vec.zig")).toBe("D:\\out\\api\\math\\vec.zig");
});
