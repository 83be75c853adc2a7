import { createRequire } from "node:module";
import path from "node:path";
import { run, succeeded } from "./process.js";

/** The compiler under test. The package's own launcher would add a Node start to every call. */
export const zig =
  process.env.ZIG ||
  createRequire(import.meta.url).resolve(
    `@zigc/${process.platform}-${process.arch}/bin/zig${process.platform === "win32" ? ".exe" : ""}`,
  );

/** A second compiler of another version, or undefined. */
export const otherZig = process.env.ZIG_OTHER || undefined;

/** Formatting and snapshots follow 0.16: another version's `std` has other error sets. */
export const isReferenceZig = succeeded("zig version", await run(zig, ["version"])).stdout.startsWith(
  "0.16.",
);

/**
 * Runs a `zig build-*` command with libc. `modules` maps each name to `{ file, imports }`, the root first.
 * `llvm` forces the back end. Debug information doubles the time of a Debug build and multiplies that of
 * a release build, so it is stripped unless asked for.
 */
export function compile(cwd, command, modules, { compiler = zig, mode = "Debug", llvm, strip = true } = {}) {
  const backEnd = llvm === undefined ? [] : [llvm ? "-fllvm" : "-fno-llvm"];
  const moduleArgs = Object.entries(modules).flatMap(([name, { file, imports = [] }]) => [
    ...imports.flatMap((imported) => ["--dep", imported]),
    `-O${mode}`,
    strip ? "-fstrip" : "-fno-strip",
    `-M${name}=${file}`,
  ]);
  // The first build for a target also builds its libc, which takes minutes for Windows.
  return run(compiler, [...command, "-lc", ...backEnd, ...moduleArgs], { cwd, timeout: 800_000 });
}

/** What a failed compilation said, without the source lines and reference traces that it quoted. */
export function compileErrors({ stderr }) {
  return stderr.replace(/^.*\n *~*\^~*\n/gm, "").replace(/^referenced by:\n( .*\n)*/gm, "");
}

/** The folder of the compiler's standard library. */
export async function stdFolder() {
  const { stdout } = succeeded("zig env", await run(zig, ["env"]));
  return path.resolve(JSON.parse(/\.std_dir = (".*"),/.exec(stdout)[1]));
}
