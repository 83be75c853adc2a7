import path from "node:path";
import { describe, test } from "vitest";
import { loadCase } from "../support/cases.js";
import { generateFrom } from "../support/library.js";
import { once } from "../support/once.js";
import { run } from "../support/process.js";
import { Project, runProgram, runStatic } from "../support/project.js";
import { compileErrors, isReferenceZig, zig } from "../support/zig.js";

const project = new Project(loadCase("special", "lazy"));
const generated = once(() => project.generate());

describe.concurrent("code that names what a consumer cannot have", () => {
  test("costs nothing where the compiler does not come to it", async ({ expect }) => {
    await generated();
    const library = await project.buildLibrary();
    const shared = await runProgram(await project.buildConsumer(library), { library });
    expect(shared).toEqual(await runStatic(project));
    expect(project.api()["lib.zig"]).not.toContain("SECRET");
    if (isReferenceZig)
      expect(await run(zig, ["fmt", "--check", path.join(project.out, "api")])).toMatchObject({ stdout: "" });
  });

  test.for([
    ["lib.pick(.broken, null)", /`stale` .* does not compile: lib\.zig:18: expected type/],
    ["lib.pick(.external, null)", /the `extern` function `mach_absolute_time`/],
    ["lib.pick(.skipped, null)", /`hidden`, which is marked `@api\(skip\)`/],
    ["lib.pick(.file, null)", /`Keyed.zig` is not in this API: it needs `Secret`/],
    ["lib.pick(.opaque_field, null)", /the field `id` of `Handle`, which is opaque/],
    ["lib.pick(.opaque_value, null)", /the field `id` of `Handle`, which is opaque/],
    ["lib.pick(.root_option, null)", /imports `root`/],
    ["lib.pick(.embedded, null)", /a file whose name is computed/],
    ["lib.Box(u8, 1).make()", /the variable `made`/],
    ["lib.Box(u8, 1).tune()", /`tune`, which is marked `@api\(skip\)`/],
    ["lib.Box(u8, 1).counter", /the variable `calls`/],
    ["lib.Exporting(u8).size", /lazy_export/],
    ["lib.appleTime()", /the C function `mach_absolute_time`, which this target's libc lacks/],
    ["lib.hasQueue()", /the C function `kqueue`/],
    ["lib.Job.isIdle", /does not compile: this back end is for another system/],
    ["lib.Queue.isSet", /does not compile: this back end is for another system/],
    ["lib.isPtyMaster(0)", /it does compile without libc/],
  ])("is refused by name in %s", async ([use, cause], { expect }) => {
    await generated();
    const source = `const lib = @import("lib");\npub fn main() void { _ = &${use}; }`;
    expect(compileErrors(await project.tryCheckConsumer(source))).toMatch(cause);
  });
});

test.for([
  ["a run-time branch", "if (n > 0) helper();", true],
  ["a loop", "for (0..n) |_| helper();", true],
  ["code after a run-time exit", "const m = n + 1; if (m == 1) return; helper();", true],
  ["a local function", "_ = n; const S = struct { fn g() void { helper(); } }; S.g();", true],
  ["a branch on a type", "if (@TypeOf(n) == T) helper();", false],
  ["a branch on both", "if (T == u8 and n > 0) helper();", false],
  ["code after an exit on a type", "_ = n; if (T != u8) return; helper();", false],
  ["a local function that nothing calls", "_ = n; _ = struct { fn g() void { helper(); } };", false],
])("a marker refuses what every ordinary call meets: %s", async ([, body, isRefused], { expect }) => {
  const source = `fn helper() void {}\n/// @api\npub fn f(comptime T: type, n: usize) void { ${body} }`;
  const { said } = await generateFrom({ "lib.zig": source });
  expect(said).toEqual(
    isRefused ? [expect.stringMatching(/^3:\d+ unoffered-call `f` cannot be offered/)] : [],
  );
});
