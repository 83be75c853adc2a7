import fs from "node:fs";
import path from "node:path";
import { BuildProject, checkout } from "./build.js";
import { run, succeeded } from "./process.js";

/** Makes the tarball in an empty folder, and returns its path. */
export async function packInto(dir) {
  succeeded(
    "npm pack",
    await run("npm", ["pack", "--ignore-scripts", "--pack-destination", dir], { cwd: checkout }),
  );
  return path.join(dir, fs.readdirSync(dir)[0]);
}

/** A copy of the engine sample that has fetched the helper from `url`, as a user would. */
export async function engineFrom(url, env) {
  const project = new BuildProject("samples/engine", { linked: false });
  succeeded("zig fetch", await project.tryZig(["fetch", "--save=zig_apigen", url], env));
  return project;
}
