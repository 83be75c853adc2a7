import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { apigen } from "./cli.js";
import { mapZigFiles, readTree, tempDir, writeTree } from "./files.js";
import { run, succeeded } from "./process.js";
import { compile, zig } from "./zig.js";

/**
 * A library (`lib.zig`) and its consumer (`app.zig`) in a temporary folder, built the way a user would.
 * Each `build` is the options of `compile`. Steps throw when they fail; the `try` ones return the result.
 */
export class Project {
  #files;
  #flags;

  constructor({ files, flags = [] }) {
    this.#files = files;
    this.#flags = flags;
    this.dir = tempDir();
    this.src = path.join(this.dir, "src");
    this.out = path.join(this.dir, "out");
    writeTree(this.src, files);
  }

  tryGenerate({ compiler = zig } = {}) {
    return apigen(this.src, ["lib.zig", "-o", "../out", ...this.#flags], { ZIG: compiler });
  }

  async generate(options) {
    return succeeded("the generator", await this.tryGenerate(options));
  }

  /** The generated API, by path, with the runtime copy. */
  api() {
    return readTree(path.join(this.out, "api"));
  }

  /** The root file of the shared library. */
  shims() {
    return fs.readFileSync(path.join(this.out, "exports", "lib.zig"), "utf8");
  }

  /** Builds the app against the library's source, and returns the executable. */
  async buildStatic(build) {
    const dir = this.#newDir("static");
    writeTree(dir, mapZigFiles(this.#files, withoutKeywords));
    const modules = this.#modules(dir, path.join(dir, "app.zig"), "lib", path.join(dir, "lib.zig"));
    succeeded("the static build", await compile(dir, ["build-exe", "--name", "app"], modules, build));
    return path.join(dir, "app");
  }

  /** Builds the app against `static_api`, with the modules that the build helper makes. Returns the executable. */
  async buildOneBinary({ mode = "Debug" } = {}) {
    const dir = this.#newDir("one-binary");
    const name = this.#option("--name")[0] ?? "lib";
    const {
      root,
      [name]: source,
      ...named
    } = this.#modules(this.src, path.join(this.src, "app.zig"), name, this.librarySource());
    const link = "apigen-link.zig=link";
    const modules = {
      root: { ...root, imports: ["lib=api"] },
      api: { file: path.join(this.out, "api", "lib.zig"), imports: [link, ...source.imports] },
      link: {
        file: fileURLToPath(new URL("../../build/roots/static.zig", import.meta.url)),
        imports: ["shims"],
      },
      shims: { file: path.join(this.out, "exports", "apigen-by-name.zig"), imports: [link, name] },
      [name]: source,
      ...named,
    };
    succeeded(
      "the build of one binary",
      await compile(dir, ["build-exe", "--name", "app"], modules, { mode }),
    );
    return path.join(dir, "app");
  }

  /** The root of the library's own code: the lowered copy if there is one. */
  librarySource() {
    const lowered = path.join(this.out, "lowered", "lib.zig");
    return fs.existsSync(lowered) ? lowered : path.join(this.src, "lib.zig");
  }

  /** Builds the shared library, and returns its file. */
  async buildLibrary(build) {
    return succeeded("the library's build", await this.tryBuildLibrary(build)).file;
  }

  async tryBuildLibrary(build) {
    const dir = this.#newDir("library");
    const root = path.join(this.out, "exports", "lib.zig");
    const modules = this.#modules(this.src, root, this.#option("--name")[0] ?? "lib", this.librarySource());
    const result = await compile(dir, ["build-lib", "-dynamic", "--name", "lib"], modules, build);
    return { ...result, file: path.join(dir, "liblib.so") };
  }

  /** Builds the app, or `build.source`, against the generated API and `library`. Returns the executable. */
  async buildConsumer(library, build) {
    return succeeded("the consumer's build", await this.tryBuildConsumer(library, build)).file;
  }

  tryBuildConsumer(library, build) {
    return this.#compileConsumer(linkArgs(library), build);
  }

  /** Analyses a consumer without linking it, for its compile errors. */
  tryCheckConsumer(source) {
    return this.#compileConsumer(["-fno-emit-bin"], { source });
  }

  async #compileConsumer(args, { source, ...build } = {}) {
    const root = path.join(source ? tempDir({ "app.zig": source }) : this.src, "app.zig");
    // A copy of the API alone shows that it needs nothing from the folders beside it.
    const dir = this.#newDir("consumer");
    fs.cpSync(path.join(this.out, "api"), path.join(dir, "api"), { recursive: true });
    const modules = this.#modules(this.src, root, "lib", "api/lib.zig");
    const result = await compile(dir, ["build-exe", "--name", "consumer", ...args], modules, build);
    return { ...result, file: path.join(dir, "consumer") };
  }

  #modules(sourceDir, root, libraryName, libraryFile) {
    const named = this.#option("--module").map((value) => value.split("="));
    const imports = named.map(([name]) => name);
    return {
      root: { file: root, imports: [libraryName] },
      [libraryName]: { file: libraryFile, imports },
      ...Object.fromEntries(named.map(([name, file]) => [name, { file: path.join(sourceDir, file) }])),
    };
  }

  #option(name) {
    return this.#flags.filter((_, index) => this.#flags[index - 1] === name);
  }

  #newDir(purpose) {
    return fs.mkdtempSync(path.join(this.dir, `${purpose}-`));
  }
}

/** Links with no run path, so that the library given to `runProgram` is the one that loads. */
export function linkArgs(library) {
  return [`-L${path.dirname(library)}`, "-llib", "-fno-each-lib-rpath"];
}

/** Runs a built program in an empty folder, with `library` as the shared library that it finds. */
export function runProgram(executable, { library, args = [] } = {}) {
  const env = { LD_LIBRARY_PATH: library ? path.dirname(library) : "" };
  return run(executable, args, { cwd: tempDir(), env, timeout: 60_000 });
}

/** What the app does with the library imported as source. Every dynamic build is held to this. */
export async function runStatic(project, build) {
  return succeeded("the static program", await runProgram(await project.buildStatic(build)));
}

// Deliberately not the generator's own lowering, which is under test.
function withoutKeywords(source) {
  return source
    .replace(/^( *)(pub )?api(\("[^"]*"\))?(?=\s+(inline |threadlocal )?(fn|var) )/gm, "$1pub")
    .replaceAll("@importApi(", "@import(");
}
