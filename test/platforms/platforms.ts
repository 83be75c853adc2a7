// Other systems, in the shape of `thisMachine` from ../support/programs.ts.
import path from "node:path";
import { run } from "../support/process.js";

/** Wine shows the whole file system as drive Z. */
export const windowsPath = (file) => `Z:${file.replaceAll("/", "\\")}`;

export const windows = {
  triple: "x86_64-windows-gnu",
  flags: ["-target", "x86_64-windows-gnu"],
  library: ".dll",
  executable: ".exe",
  /** Absolute paths among `args` become Windows paths. */
  run(program, args, options) {
    return run(
      "wine",
      [program, ...args.map((arg) => (path.isAbsolute(arg) ? windowsPath(arg) : arg))],
      options,
    );
  },
};

export const aarch64 = {
  triple: "aarch64-linux-gnu",
  flags: ["-target", "aarch64-linux-gnu"],
  library: ".so",
  executable: "",
  run(program, args, options) {
    return run("qemu-aarch64", ["-L", "/usr/aarch64-linux-gnu", program, ...args], options);
  },
};
