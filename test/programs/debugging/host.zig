//! Opens the plugin twice. The second time it panics.
const std = @import("std");
const apigen = @import("exports").apigen_runtime;
const handlers = @import("handlers.zig");
const lib = @import("lib");

pub const std_options = handlers.options;
pub const panic = std.debug.FullPanic(handlers.leave);

pub fn main(init: std.process.Init) !void {
    const arguments = try init.minimal.args.toSlice(init.arena.allocator());
    for ([_]bool{ false, true }) |fails| {
        var plugin = try apigen.Plugin(lib.Hook).open(init.io, arguments[1], null);
        defer plugin.close();
        plugin.api.run(fails);
    }
}
