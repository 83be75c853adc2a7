import path from "node:path";
import { checkout } from "./build.js";
import { apigen } from "./cli.js";
import { mapZigFiles, readTree, tempDir } from "./files.js";
import { succeeded } from "./process.js";
import { inVariant } from "./programs.js";
import { compile, zig } from "./zig.js";

const sources = readTree(path.join(checkout, "test/programs/debugging"));

const innerApi = { inner: { file: "inner-out/api/inner.zig" } };
const libApi = { file: "out/api/lib.zig" };
const libSources = { lib: { file: "lib.zig", imports: ["inner"] }, ...innerApi };

/** One variant of `test/programs/debugging`, built in a folder of its own. `build` is the options of `compile`. */
export class Debugging {
  #programs = 0;

  static async generate(platform, variant = "", flags = []) {
    const self = new Debugging();
    self.platform = platform;
    self.dir = tempDir(mapZigFiles(sources, (source) => inVariant(source, variant)));
    for (const args of [
      ["inner.zig", "-o", "inner-out"],
      ["lib.zig", "-o", "out", `--module=inner=${innerApi.inner.file}`, "--no-inline", ...flags],
    ])
      succeeded("the generator", await apigen(self.dir, args, { ZIG: zig }));
    return self;
  }

  /** Builds both libraries, and returns this. */
  async libraries(build) {
    const inner = {
      root: { file: "inner-out/exports/inner.zig", imports: ["inner"] },
      inner: { file: "inner.zig" },
    };
    await this.#compile(["build-lib", "-dynamic", "--name", "inner"], inner, build);
    const lib = { root: { file: "out/exports/lib.zig", imports: ["lib"] }, ...libSources };
    await this.#compile(["build-lib", "-dynamic", "--name", "lib", "-L.", "-linner"], lib, build);
    return this;
  }

  get library() {
    return path.join(this.dir, this.platform.library === ".dll" ? "lib.dll" : "liblib.so");
  }

  /** Links with the libraries of `other`, unless that is null. */
  app(other, build, command = ["build-exe"]) {
    const link = other ? [`-L${other.dir}`, "-llib"] : [];
    return this.#program(
      "app",
      [...command, ...link],
      { root: { file: "app.zig", imports: ["lib"] }, lib: libApi },
      build,
    );
  }

  host(build) {
    const modules = {
      root: { file: "host.zig", imports: ["lib", "exports"] },
      exports: { file: "out/exports/lib.zig", imports: ["lib"] },
      ...libSources,
    };
    return this.#program("host", ["build-exe", "-L.", "-linner"], modules, build);
  }

  cCaller() {
    return this.#program("caller", ["build-exe", "caller.c", "-L.", "-llib"], {});
  }

  /** With the root that `addPlugin` gives it. */
  async plugin(build) {
    const modules = {
      root: { file: path.join(checkout, "build/roots/plugin.zig"), imports: ["plugin", "host", "settings"] },
      plugin: { file: "plugin.zig" },
      host: libApi,
      settings: { file: "settings.zig" },
    };
    const file = path.join(this.dir, `plugin${this.platform.library}`);
    await this.#compile(["build-lib", "-dynamic", `-femit-bin=${file}`], modules, build);
    return file;
  }

  /** Runs a program with this variant's libraries. */
  async run(program, ...args) {
    // Windows looks in the current folder.
    const options = { cwd: this.dir, env: { LD_LIBRARY_PATH: this.dir, FLAVOUR: "mint", NO_COLOR: "1" } };
    const result = await this.platform.run(program, args, options);
    return { ...result, stderr: result.stderr.replaceAll("\r\n", "\n") };
  }

  async #program(name, command, modules, build) {
    // On Windows `std` looks for a library's debug information beside the executable.
    const file = path.join(this.dir, `${name}${++this.#programs}${this.platform.executable}`);
    await this.#compile([...command, `-femit-bin=${file}`], modules, build);
    return file;
  }

  async #compile(command, modules, build) {
    const flags = [...command, ...this.platform.flags, "-fno-each-lib-rpath"];
    succeeded(command.join(" "), await compile(this.dir, flags, modules, build));
  }
}
