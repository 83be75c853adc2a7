// A table of fingerprints serves any consumer that passes the checks of `runtime/precomputed/settings.zig`. Those rest
// on what `std` reads from `root` and `builtin`. If a test here fails, a new `std` reads more, and they must follow.
import { expect, test } from "vitest";
import { readTree } from "../support/files.js";
import { stdFolder } from "../support/zig.js";

/** The code of `std` by file, without the build system, which no library's type comes from. */
const sources = Object.entries(readTree(await stdFolder()))
  .filter(([name]) => name.endsWith(".zig") && !/^Build\b/.test(name))
  .map(([name, text]) => [name, text.replace(/^ *(\/\/|\\\\).*/gm, "")]);

const matches = (text, pattern) => Array.from(text.matchAll(pattern), ([, name]) => name);

test("all that std reads from root is checked, or unusable while a table is made", () => {
  // The start code has no public declaration that a type could use.
  const readers = sources.filter(([name, text]) => name !== "start.zig" && text.includes('@import("root")'));
  const names = readers.flatMap(([, text]) => [
    ...matches(text, /@hasDecl\((?:root|@import\("root"\)), "(\w+)"/g),
    ...matches(text, /(?<![\w.])(?:root|@import\("root"\))\.(\w+)/g),
  ]);
  const checked = ["debug", "os", "std_options", "std_options_FilePermissions", "tracy"];
  const unusable = [
    "main",
    "panic",
    ...["cwd", "debug_io", "debug_threaded_io", "elf_debug_info_search_paths"].map(
      (name) => `std_options_${name}`,
    ),
  ];
  // Only a function that runs in a test reads `fuzz`.
  expect([...new Set(names)].sort()).toEqual([...checked, ...unusable, "fuzz"].sort());
});

test("the members of builtin that may differ are read only where no type depends on them", () => {
  const member = /(?<!std\.)builtin(?:"\))?\.(is_test|output_mode|link_mode|position_independent_\w+)\b/g;
  const reads = sources.flatMap(([name, text]) => matches(text, member).map((each) => `${name} ${each}`));
  const known = [
    // Which code runs.
    ...["output_mode", "link_mode", "position_independent_executable"].map((each) => `start.zig ${each}`),
    ...["debug/SelfInfo/Windows.zig", "os/linux/tls.zig"].flatMap((name) => [
      `${name} output_mode`,
      `${name} link_mode`,
    ]),
    "os/linux.zig output_mode",
    // Outside a test these are compile errors, so no table is made.
    "testing.zig is_test",
    // This shapes `DynLib` with musl, where `link_mode` may not differ.
    "dynamic_library.zig link_mode",
  ];
  expect(reads).toContain("testing.zig is_test");
  expect(reads.filter((read) => !known.includes(read))).toEqual([]);
});
