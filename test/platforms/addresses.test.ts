// These cases rest on linker sections, and on asking the system where an address is.
import { describe, expect, test } from "vitest";
import { loadCase } from "../support/cases.js";
import { succeeded } from "../support/process.js";
import { Project, runStatic } from "../support/project.js";
import { compile } from "../support/zig.js";
import { aarch64, windows } from "./platforms.js";

describe.for(["identity", "changed-tables"])("%s", (name) => {
  const project = new Project(loadCase("parity", name));

  async function buildFor(flags) {
    await project.generate();
    const build = async (command, root, lib) => {
      const modules = { root: { file: root, imports: ["lib"] }, lib: { file: lib } };
      succeeded("the build", await compile(project.dir, [...command, ...flags], modules));
    };
    await build(["build-lib", "-dynamic", "--name", "lib"], "out/exports/lib.zig", project.librarySource());
    await build(["build-exe", "--name", "app", "-L.", "-llib"], "src/app.zig", "out/api/lib.zig");
  }

  test.for([windows, aarch64])("runs on $triple", async (platform) => {
    await buildFor(platform.flags);
    const options = { cwd: project.dir, env: { LD_LIBRARY_PATH: project.dir } };
    const result = await platform.run(`${project.dir}/app${platform.executable}`, [], options);
    expect(result).toMatchObject({ status: 0, stderr: (await runStatic(project)).stderr });
  });

  test("links for macOS", async () => {
    await expect(buildFor(["-target", "aarch64-macos"])).resolves.toBeUndefined();
  });
});
