import { spawn } from "node:child_process";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { checkout } from "../support/build.js";
import { tempDir } from "../support/files.js";
import { engineFrom } from "../support/package.js";
import { run, succeeded } from "../support/process.js";
import { engineEnding } from "../support/samples.js";

const repository = tempDir();
const git = async (cwd, ...args) => succeeded(`git ${args[0]}`, await run("git", args, { cwd })).stdout;

// Zig fetches git only over HTTP.
const server = http.createServer((request, response) => {
  const isGreeting = request.method === "GET";
  const args = ["upload-pack", "--stateless-rpc", ...(isGreeting ? ["--advertise-refs"] : []), repository];
  const child = spawn("git", args, { env: { ...process.env, GIT_PROTOCOL: "version=2" } });
  response.setHeader(
    "Content-Type",
    `application/x-git-upload-pack-${isGreeting ? "advertisement" : "result"}`,
  );
  if (!isGreeting) request.pipe(child.stdin);
  child.stdout.pipe(response);
});

let project;

beforeAll(async () => {
  const files = await git(checkout, "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of files.split("\0").filter((name) => name && fs.existsSync(path.join(checkout, name))))
    fs.cpSync(path.join(checkout, file), path.join(repository, file));
  await git(repository, "init", "--quiet");
  await git(repository, "add", ".");
  await git(
    repository,
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "-qm",
    "Test",
  );
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  project = await engineFrom(`git+http://127.0.0.1:${server.address().port}/zig-apigen`);
}, 900_000);

afterAll(() => server.close());

describe("a project that fetched the helper from a git URL", () => {
  test("is told how to get the generator", async () => {
    const { status, stderr } = await project.tryBuild();
    expect(status).not.toBe(0);
    expect(stderr).toContain("Run `npm install --save-dev git+URL` beside build.zig");
  });

  test("runs once npm has installed it from git", async () => {
    project.write({ "package.json": "{}" });
    const args = ["install", "--save-dev", "--prefer-offline", "--no-audit", `git+file://${repository}`];
    succeeded("npm install", await run("npm", args, { cwd: project.dir, timeout: 900_000 }));
    expect((await project.build(["run"])).stdout).toMatch(engineEnding);
  });

  test("uses one on the path, if it has the helper's version", async () => {
    const elsewhere = path.join(tempDir(), "node_modules");
    fs.renameSync(project.path("node_modules"), elsewhere);
    const env = { PATH: `${elsewhere}/.bin${path.delimiter}${process.env.PATH}` };
    expect((await project.build(["run"], env)).stdout).toMatch(engineEnding);

    fs.writeFileSync(`${elsewhere}/zig-apigen/package.json`, '{ "version": "99.0.0" }');
    expect((await project.tryBuild([], env)).stderr).toContain(
      "this is zig-apigen 99.0.0, but the build helper is",
    );
  });
});
