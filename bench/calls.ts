import fs from "node:fs";
import { fileURLToPath } from "node:url";
import {
  apigen,
  assertSameOutput,
  folder,
  instructionsPerRound,
  interleave,
  measure,
  row,
  run,
  zig,
} from "./tools.js";

// valgrind does not know the newest vector instructions.
const release = ["-lc", "-O", "ReleaseFast", "-fstrip", "-mcpu", "baseline"];
const ways = ["generated", "by_hand"];

export function calls() {
  const dir = folder("calls");
  fs.cpSync(new URL("calls", import.meta.url), dir, { recursive: true });
  run(dir, [...apigen, "lib.zig"]);
  const build = (...args) => run(dir, [zig, args[0], ...release, ...args.slice(1)]);
  build(
    "build-lib",
    "-dynamic",
    "--name",
    "lib",
    "--dep",
    "lib",
    "-Mroot=apigen/exports/lib.zig",
    "-Mlib=lib.zig",
  );
  build("build-lib", "-dynamic", "--name", "hand", "by_hand.zig");
  const api = (name) => ["--name", name, "--dep", "lib", `-Mroot=${name}.zig`, "-Mlib=apigen/api/lib.zig"];
  build("build-exe", "-L.", "-llib", "-lhand", ...api("linked"));
  build("build-exe", ...api("loaded"));

  const isStatic = ["--dep", "apigen-link.zig=link"];
  build("build-exe", "--name", "imported", "--dep", "lib", "-Mroot=in_one_binary.zig", "-Mlib=lib.zig");
  build(
    ...["build-exe", "--name", "static_api", "--dep", "lib=api", "-Mroot=in_one_binary.zig"],
    ...[...isStatic, "-Mapi=apigen/api/lib.zig"],
    ...["--dep", "shims", `-Mlink=${fileURLToPath(new URL("../build/roots/static.zig", import.meta.url))}`],
    ...[...isStatic, "--dep", "lib", "-Mshims=apigen/exports/apigen-by-name.zig", "-Mlib=lib.zig"],
  );

  const counted = (what, program, name) => {
    const results = ways.map((way) => instructionsPerRound(dir, [program, name, way]));
    assertSameOutput(what, ...results);
    row(what, "instructions", ...results);
  };
  counted("A call with scalars", "./linked", "scalars");
  counted("A call with a slice", "./linked", "slice");
  counted("A call with a struct", "./linked", "struct");
  counted("A call bound at run time", "./loaded", "scalars");
  const inOneBinary = ["./static_api", "./imported"].map((program) => instructionsPerRound(dir, [program]));
  assertSameOutput("static_api", ...inOneBinary);
  row("A loop of calls through `static_api`", "instructions", ...inOneBinary);

  const timed = (what, name) => {
    const results = interleave(
      9,
      ...ways.map((way) => () => measure(dir, ["./linked", name, way, "20000000"])),
    );
    assertSameOutput(what, ...results);
    row(what, "seconds", ...results);
  };
  timed("20 million allocations and frees", "allocator");
  timed("20 million 64-byte writes", "writer");
}
