import { BuildProject } from "./build.js";
import { succeeded } from "./process.js";

/** A copy of the engine sample that has fetched the helper from `url`, as a user would. */
export async function engineFrom(url, env) {
  const project = new BuildProject("samples/engine", { linked: false });
  succeeded("zig fetch", await project.tryZig(["fetch", "--save=zig_apigen", url], env));
  return project;
}
