//! Loads the library at a path. Then it may make the library panic, or reload it for each line of input.
const std = @import("std");
const calls = @import("calls.zig");
const lib = @import("lib");

pub const apigen_options = .{ .load = &.{"lib"} };
pub const std_options = calls.options;
pub const panic = calls.panic;

pub fn main(init: std.process.Init) !void {
    const arguments = try init.minimal.args.toSlice(init.arena.allocator());
    const path = arguments[1];
    const mode = if (arguments.len > 2) arguments[2] else "";
    if (std.mem.eql(u8, mode, "reload")) return reload(init, path);

    var diagnostic: lib.apigen.Diagnostic = .{};
    var library = lib.apigen.load(init.io, path, &diagnostic) catch return std.debug.print("{s}", .{diagnostic.message()});
    defer library.close();
    if (std.mem.eql(u8, mode, "crash")) lib.crash();
    try calls.printAll();
}

fn reload(init: std.process.Init, path: []const u8) !void {
    var reloader = try lib.apigen.Reloader.open(init.io, init.gpa, path, null);
    defer reloader.close();
    var buffer: [16]u8 = undefined;
    var input = std.Io.File.stdin().readerStreaming(init.io, &buffer);
    while (try input.interface.takeDelimiter('\n')) |_| {
        var diagnostic: lib.apigen.Diagnostic = .{};
        _ = reloader.poll(null, &diagnostic) catch std.debug.print("{s}\n", .{std.mem.sliceTo(diagnostic.message(), '\n')});
        try calls.printAll();
        std.debug.print("\n\n", .{});
    }
}
