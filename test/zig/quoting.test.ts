import { test } from "vitest";
import { Project, runProgram, runStatic } from "../support/project.js";

const odd = String.raw`a\"b\\c\nd {{e}} $& */ é`;
const folder = 'a"b\nd {{e}} $& é';
const imported = String.raw`a\"b\nd {{e}} $& é/{{f}}.zig`;

const files = {
  "lib.zig": `pub const inner = if (true) @import("${imported}") else void;
var state: u8 = 0;

/// {{docs}} "\\
/// @api("${odd}")
pub fn @"${odd}"(@"{{x}}": u8) !u8 {
    return if (@"{{x}}" == 0) error.@"${odd}" else 1;
}

/// @api(all)
pub const @"type ${odd}" = struct {
    @"${odd}": anyerror = error.Default,

    pub fn share(_: *@This()) void {}

    pub inline fn @"left out ${odd}"() u8 {
        return state;
    }
};
`,
  [`${folder}/{{f}}.zig`]: `/// @api\npub fn @"${odd}"() u8 {\n    return 2;\n}\n`,
  "app.zig": `const lib = @import("lib");
pub fn main() void {
    @import("std").debug.print("{any} {any} {d}\\n", .{ lib.@"${odd}"(0), lib.@"${odd}"(1), lib.inner.@"${odd}"() });
}
`,
};

test.skipIf(process.platform === "win32")(
  "quotes, backslashes, newlines and braces in symbols, names and paths stay text",
  async ({ expect }) => {
    const project = new Project({ files, flags: ["--name", "{{name}}"] });
    await project.generate();
    const library = await project.buildLibrary();
    const expected = await runStatic(project);
    expect(expected.stderr).toBe('error.a"b\\c\nd {{e}} $& */ é 1 2\n');
    expect(await runProgram(await project.buildConsumer(library), { library })).toEqual(expected);
  },
);
