import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { BuildProject } from "../support/build.js";
import { apigen } from "../support/cli.js";
import { succeeded } from "../support/process.js";

describe("the helper's options", { timeout: 900_000 }, () => {
  const project = new BuildProject("test/projects/settings");

  async function update(options, env) {
    fs.rmSync(project.path("out"), { recursive: true, force: true });
    await project.build(["update-api", ...options], env);
    return project.read("out");
  }

  test.each([
    ["-Dall -Dinline=false", "--all --no-inline", "pub fn unmarked"],
    ["-Dinfer=false", "--no-infer", "anyerror!void"],
    ["-Dtarget=x86_64-windows", "--target x86_64-windows", "error{ Always, Windows }"],
    [
      "-Dprobe=x86_64-windows -Dprobe=aarch64-macos",
      "--target x86_64-windows --target aarch64-macos",
      "error{ Always, Mac, Windows }",
    ],
  ])("%s writes what %s does", async (options, flags, expected) => {
    const written = await update(options.split(" "));
    const common = ["lib.zig", "-o", "plain", "--name", "named", "--module", "units=units.zig"];
    succeeded("the generator", await apigen(project.dir, [...common, ...flags.split(" ")]));
    expect(written["api/lib.zig"]).toContain(expected);
    expect(written).toEqual(project.read("plain"));
  });

  test("the probe has the module's processor and settings", async () => {
    const written = await update(["-Dtarget=x86_64-linux", "-Dcpu=nehalem"]);
    expect(written["api/lib.zig"]).toContain("error{ Always, Nehalem }");
    expect((await update(["-Dsingle-threaded"]))["api/lib.zig"]).toContain("error{ Always, SingleThreaded }");
  });

  test("a target that was not probed is refused if it has other errors", async () => {
    const { status, stderr } = await project.tryBuild([
      "-Dprobe=x86_64-windows",
      "-Dtarget=x86_64-linux",
      "-Dcpu=nehalem",
    ]);
    expect(status).not.toBe(0);
    expect(stderr).toMatch(/error: .*named\.check.*--target/);
  });

  test("`api_imports` must name imports of the module", async () => {
    expect((await project.tryBuild(["--help"])).stderr).toContain(
      "the API imports: units apigen-fingerprints.zig\n",
    );
    expect((await project.tryBuild(["--help", "-Dapi-import=apigen"])).stderr).toContain(
      "the API imports: apigen-fingerprints.zig\n",
    );
    expect((await project.tryBuild(["-Dapi-import=metres"])).stderr).toContain(
      "`api_imports` names `metres`, which `named` does not import",
    );
  });
});
