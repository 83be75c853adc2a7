import { mkdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, sep } from "node:path";
import { fromBytes, toBytes } from "../base/bytes.js";
import { temporaryFolder } from "../disk/temporary.js";
import type { ProbeProgram } from "../emit/probe.js";
import { runZig } from "./compiler.js";
import { type CompileError, readMessages, type Report } from "./messages.js";
import { moduleArguments, type Modules } from "./modules.js";

export interface Toolchain extends Modules {
  readonly zig: string;
  /** The library's root file. */
  readonly root: string;
  /** Target triples. None means this machine. */
  readonly targets: readonly string[];
}

export interface Outcome {
  readonly reports: readonly Report[];
  readonly errors: readonly CompileError[];
  readonly output: string;
}

/** Compiles a probe in a folder of its own, for one target and mode. */
export async function runProbe(
  toolchain: Toolchain,
  program: ProbeProgram,
  target: string | undefined,
  mode: string,
): Promise<Outcome> {
  const temporary = temporaryFolder(join(tmpdir(), "zig-apigen-"));
  const folder = temporary.path;
  try {
    for (const [path, contents] of program.files) {
      const file = join(folder, fromBytes(path));
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, contents);
    }
    const rootName = basename(toolchain.root);
    const library = program.isLowered ? join(folder, "lowered", rootName) : toolchain.root;
    const { output } = await runZig(toolchain.zig, [
      ...[
        "build-obj",
        "-fno-emit-bin",
        "-fstrip",
        "--color",
        "off",
        "-freference-trace=4096",
        "--cache-dir",
        join(folder, "cache"),
      ],
      ...["-O", mode, ...(target === undefined ? [] : ["-target", target])],
      ...moduleArguments(toolchain, join(folder, "probe", rootName), library, target),
    ]);

    // Errors in the lowered copy are shown at the sources, whose lines are the same.
    const copy = new RegExp(`^.*${basename(folder)}[\\\\/]lowered[\\\\/]`, "gm");
    const shown = output.replace(copy, () =>
      toBytes(dirname(toolchain.root) === "." ? "" : dirname(toolchain.root) + sep),
    );
    const probeRoot = toBytes(join(basename(folder), "probe", rootName));
    return { ...readMessages(shown, (path) => path.endsWith(probeRoot)), output: shown };
  } finally {
    temporary.remove();
  }
}
