import { mapZigFiles } from "./files.js";
import { runProgram } from "./project.js";

/**
 * Joins cases into one library and one app, whose argument names the case to run.
 * Most of a release build is `std`, so this costs little more than a single case.
 */
export function bundle(cases) {
  const files = { "lib.zig": libraryRoot(cases), "app.zig": appRoot(cases) };
  for (const { name, files: own } of cases) {
    const scoped = mapZigFiles(own, (text) => text.replaceAll('@import("lib")', `@import("lib").@"${name}"`));
    for (const [file, text] of Object.entries(scoped)) {
      files[file === "app.zig" ? `apps/${name}.zig` : `${name}/${file}`] = text;
    }
  }
  return { files };
}

/** Runs each case of a built bundle in a process of its own, and returns the results by name. */
export async function runBundle(cases, executable, library) {
  const results = {};
  for (const { name } of cases) results[name] = await runProgram(executable, { library, args: [name] });
  return results;
}

// The default panic handler would bring all of `std.Io.Threaded` into each release build of the library.
function libraryRoot(cases) {
  return `pub const panic = @import("std").debug.no_panic;
${cases.map(({ name }) => `pub const @"${name}" = @import("${name}/lib.zig");`).join("\n")}
`;
}

function appRoot(cases) {
  return `const std = @import("std");

const mains = .{
${cases.map(({ name }) => `    .{ "${name}", @import("apps/${name}.zig").main },`).join("\n")}
};

pub fn main(init: std.process.Init) !void {
    const wanted = (try init.minimal.args.toSlice(init.arena.allocator()))[1];
    inline for (mains) |entry| {
        const takes_init = std.meta.ArgsTuple(@TypeOf(entry[1])) != @TypeOf(.{});
        if (std.mem.eql(u8, wanted, entry[0])) return if (takes_init) entry[1](init) else entry[1]();
    }
    return error.NoSuchCase;
}
`;
}
