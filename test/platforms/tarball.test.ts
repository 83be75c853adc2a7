import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { readTree, tempDir } from "../support/files.js";
import { once } from "../support/once.js";
import { engineFrom, packInto } from "../support/package.js";
import { run, succeeded } from "../support/process.js";
import { engineEnding } from "../support/samples.js";

const npm = async (cwd, ...args) => succeeded(`npm ${args[0]}`, await run("npm", args, { cwd }));

const tarball = once(() => packInto(tempDir()));

const installed = once(async () => {
  const dir = tempDir({ "package.json": "{}", "lib.zig": "/// @api\npub fn f() void {}\n" });
  await npm(dir, "install", "--offline", "--no-audit", await tarball());
  return dir;
});

describe("the tarball", { timeout: 900_000 }, () => {
  test("builds a project through `zig fetch`, where there is no node_modules", async () => {
    const project = await engineFrom(await tarball());
    expect((await project.build(["run"])).stdout).toMatch(engineEnding);
  });

  test("installs with npm as one package, with its command and its module", async () => {
    const cwd = await installed();
    expect(fs.readdirSync(`${cwd}/node_modules`).filter((name) => !name.startsWith("."))).toEqual([
      "zig-apigen",
    ]);
    const { stdout } = await run(`${cwd}/node_modules/.bin/zig-apigen`, ["lib.zig"], { cwd });
    expect(stdout).toContain("lib: 1 offered");
    const program =
      'import { generate } from "zig-apigen"; await generate({ root: "lib.zig", out: "again" });';
    succeeded("the program", await run(process.execPath, ["--input-type=module", "-e", program], { cwd }));
    expect(readTree(`${cwd}/again`)).toEqual(readTree(`${cwd}/apigen`));
  });

  test("has the licence of each package that it bundles", async () => {
    const dist = readTree(`${await installed()}/node_modules/zig-apigen/dist`);
    const mentions = dist["cli.js"].matchAll(/^\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)/gm);
    const bundled = new Set([...mentions].map(([, name]) => name));
    expect(bundled).toContain("handlebars");
    for (const name of [...bundled, "@tree-sitter-grammars/tree-sitter-zig"])
      expect(dist["THIRD-PARTY-NOTICES.txt"]).toMatch(
        new RegExp(`^${name} \\S+ \\(.*\\)\\n\\n[^]{0,200}Copyright`, "m"),
      );
  });
});
