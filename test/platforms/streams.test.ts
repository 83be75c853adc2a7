import path from "node:path";
import { describe, test } from "vitest";
import { bundle } from "../support/bundle.js";
import { loadCases } from "../support/cases.js";
import { tempDir } from "../support/files.js";
import { once } from "../support/once.js";
import { run, succeeded } from "../support/process.js";
import { Project } from "../support/project.js";
import { compile } from "../support/zig.js";
import { aarch64, windows } from "./platforms.js";

const cases = loadCases("parity").filter(({ name }) => /^(streams|readers|writers)/.test(name));
const project = new Project(bundle(cases));
const generated = once(() => project.generate());

async function outputs(start, program) {
  const found = {};
  for (const { name } of cases) {
    const { status, stderr } = await start(program, [name], { cwd: tempDir() });
    found[name] = { status, stderr: stderr.replaceAll("\r\n", "\n") };
  }
  return found;
}

const expected = once(async () => outputs(run, await project.buildStatic()));

/** Builds both sides into one folder, and returns the consumer. */
async function build(flags, libraryMode, consumerMode, executable = "", libraryFlags = []) {
  await generated();
  const dir = tempDir();
  const side = async (command, root, lib, mode) => {
    const modules = { root: { file: root, imports: ["lib"] }, lib: { file: lib } };
    succeeded(
      command[0],
      await compile(dir, [...command, ...flags], modules, { mode, strip: mode !== "Debug" }),
    );
  };
  const [exports, api] = ["exports", "api"].map((part) => path.join(project.out, part, "lib.zig"));
  await side(
    ["build-lib", "-dynamic", "--name", "lib", ...libraryFlags],
    exports,
    project.librarySource(),
    libraryMode,
  );
  const link = ["build-exe", "--name", "app", "-L.", "-llib", "-rpath", dir];
  await side(link, path.join(project.src, "app.zig"), api, consumerMode);
  return path.join(dir, `app${executable}`);
}

/** Linux passes the setting on to the program. */
function withoutWritableCode(program, args, options) {
  const script =
    "import ctypes, os, sys; assert ctypes.CDLL(None).prctl(65, 1, 0, 0, 0) == 0; os.execv(sys.argv[1], sys.argv[1:])";
  return run("python3", ["-c", script, program, ...args], options);
}

describe.concurrent("streams", () => {
  for (const platform of [windows, aarch64]) {
    test.for([
      ["ReleaseSmall", "Debug"],
      ["Debug", "ReleaseSmall"],
    ])(`cross on ${platform.triple} from a %s library to a %s consumer`, async (modes, { expect }) => {
      const app = await build(platform.flags, ...modes, platform.executable);
      expect(await outputs(platform.run, app)).toEqual(await expected());
    });
  }

  test("cross to an optimised library that traces errors, and where code cannot be made writable", async ({
    expect,
  }) => {
    const app = await build([], "ReleaseSafe", "ReleaseFast", "", ["-ferror-tracing"]);
    expect(await outputs(run, app)).toEqual(await expected());
    const { "streams-compared-entry": refused, ...others } = await outputs(withoutWritableCode, app);
    expect(await expected()).toMatchObject(others);
    // The joined library has no panic handler to print the cause.
    expect(refused).toEqual({ status: null, stderr: "" });
  });

  test("link for macOS", async ({ expect }) => {
    await expect(build(["-target", "aarch64-macos"], "Debug", "Debug")).resolves.toMatch(/app$/);
  });
});
