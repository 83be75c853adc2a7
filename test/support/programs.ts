import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { apigen } from "./cli.js";
import { mapZigFiles, readTree, tempDir } from "./files.js";
import { run, succeeded } from "./process.js";
import { compile, zig } from "./zig.js";

const programs = fileURLToPath(new URL("../programs", import.meta.url));

/** Where programs are built for, and how they are run there. */
export const thisMachine = { flags: [], library: ".so", executable: "", run };

/** Builds the programs in one folder of `test/programs`. Each method takes the name of a variant. */
export class Programs {
  #files;
  #generated = new Map();

  constructor(name, platform) {
    this.#files = readTree(path.join(programs, name));
    this.platform = platform;
  }

  async library(variant, build) {
    const dir = await this.#generate(variant);
    const file = fs.existsSync(path.join(dir, "out/lowered")) ? "out/lowered/lib.zig" : "lib.zig";
    const modules = { root: { file: "out/exports/lib.zig", imports: ["lib"] }, lib: { file } };
    return succeeded("the library's build", await this.#compile(dir, "library", modules, build)).file;
  }

  async consumer(variant, build) {
    const dir = await this.#generate(variant);
    const modules = { root: { file: "app.zig", imports: ["lib"] }, lib: { file: "out/api/lib.zig" } };
    return succeeded("the consumer's build", await this.#compile(dir, "executable", modules, build)).file;
  }

  async host(variant, build) {
    const modules = {
      root: { file: "host.zig", imports: ["lib", "exports"] },
      exports: { file: "out/exports/lib.zig", imports: ["lib"] },
      lib: { file: "lib.zig" },
    };
    const dir = await this.#generate(variant);
    return succeeded("the host's build", await this.#compile(dir, "executable", modules, build)).file;
  }

  /** Resolves however the build ends. */
  async plugin(variant, build) {
    const modules = { root: { file: "plugin.zig", imports: ["lib"] }, lib: { file: "out/api/lib.zig" } };
    return this.#compile(await this.#generate(variant), "library", modules, build);
  }

  /** Runs a program in an empty folder, and returns the result with `\n` line ends. */
  async run(program, args, options) {
    const result = await this.platform.run(program, args, { cwd: tempDir(), ...options });
    return { ...result, stderr: result.stderr.replaceAll("\r\n", "\n") };
  }

  #generate(variant = "") {
    if (!this.#generated.has(variant)) {
      const dir = tempDir(mapZigFiles(this.#files, (source) => inVariant(source, variant)));
      const generating = apigen(dir, ["lib.zig", "-o", "out"], { ZIG: zig });
      this.#generated.set(
        variant,
        generating.then((result) => succeeded("the generator", result) && dir),
      );
    }
    return this.#generated.get(variant);
  }

  async #compile(dir, kind, modules, build) {
    const file = path.join(tempDir(), kind + this.platform[kind]);
    const command = kind === "library" ? ["build-lib", "-dynamic"] : ["build-exe"];
    const flags = [...command, ...this.platform.flags, `-femit-bin=${file}`];
    return { ...(await compile(dir, flags, modules, build)), file };
  }
}

export function inVariant(source, variant) {
  return source.replace(/^.*\/\/ variant .*$/gm, (line) => {
    const [, ...choices] = line.split("// variant ").map((choice) => /^(\S*):(.*)/.exec(choice));
    return choices.find(([, names]) => names.split(",").includes(variant))?.[2] ?? line;
  });
}
