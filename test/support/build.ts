import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { crc32 } from "node:zlib";
import { readTree, tempDir, writeTree } from "./files.js";
import { run, succeeded } from "./process.js";
import { zig } from "./zig.js";

export const checkout = fileURLToPath(new URL("../..", import.meta.url));

const buildOutput = /(^|\/)(\.zig-cache|zig-out|zig-pkg)$/;

/** A project with a `build.zig`, outside the checkout and in a folder whose name has a space. */
export class BuildProject {
  /** `source` is a folder of the checkout, or a tree of files. With `linked`, it depends on the checkout. */
  constructor(source, { linked = true } = {}) {
    this.dir = path.join(tempDir(), "a project");
    if (typeof source !== "string") writeTree(this.dir, source);
    else {
      const filter = (file) => !buildOutput.test(file);
      fs.cpSync(path.join(checkout, source), this.dir, { recursive: true, filter });
    }
    const helper = `.zig_apigen = .{ .path = ${JSON.stringify(path.relative(this.dir, checkout))} }`;
    this.write({
      "build.zig.zon": `.{
    .name = .project,
    .version = "0.0.0",
    .fingerprint = 0x${crc32("project").toString(16)}00000001,
    .dependencies = .{${linked ? helper : ""}},
    .paths = .{""},
}
`,
    });
  }

  path(...names) {
    return path.join(this.dir, ...names);
  }

  write(files) {
    writeTree(this.dir, files);
  }

  read(folder) {
    return readTree(this.path(folder));
  }

  /** Replaces text that must be there. */
  edit(file, from, to) {
    const text = fs.readFileSync(this.path(file), "utf8");
    if (!text.includes(from)) throw new Error(`${file} does not have ${from}`);
    this.write({ [file]: text.replace(from, () => to) });
  }

  tryZig(args, env) {
    // The first build with a compiler also builds its build runner, which takes minutes on 0.17.
    return run(zig, args, { cwd: this.dir, env: { NO_COLOR: "1", ...env }, timeout: 900_000 });
  }

  tryBuild(args = [], env) {
    return this.tryZig(["build", ...args], env);
  }

  /** Resolves to the result, with `ran`: the summary's lines for the steps that were not cached. */
  async build(args = [], env) {
    const result = succeeded("zig build", await this.tryBuild([...args, "--summary", "all"], env));
    const ran = [...result.stderr.matchAll(/^[ |+-]+ (\S.*?) success\b/gm)].map(([, step]) => step);
    return { ...result, ran };
  }
}
