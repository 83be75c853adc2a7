//! `app FIRST SECOND` uses streams across a reload from one library to the other, and after both are closed.
const std = @import("std");
const lib = @import("lib");

pub const apigen_options = .{ .load = &.{"lib"}, .compared = .{drain} };

const vtable: std.Io.Writer.VTable = .{ .drain = drain };

fn drain(_: *std.Io.Writer, data: []const []const u8, _: usize) std.Io.Writer.Error!usize {
    std.debug.print("{s}", .{data[0]});
    return data[0].len;
}

fn install(init: std.process.Init, path: []const u8) !void {
    const bytes = try std.Io.Dir.cwd().readFileAlloc(init.io, path, init.arena.allocator(), .unlimited);
    try std.Io.Dir.cwd().writeFile(init.io, .{ .sub_path = "library", .data = bytes });
}

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    var input: std.Io.Reader = .fixed("abcd");
    var output: std.Io.Writer = .{ .vtable = &vtable, .buffer = &.{} };

    try install(init, args[1]);
    var reloader = try lib.apigen.Reloader.open(init.io, arena, "library", null);
    const pipe = try lib.Pipe.create(arena, &input, &output);
    const upper = pipe.writer();
    try pipe.pass();
    try upper.writeByte(try input.takeByte());

    try install(init, args[2]);
    reloader.seen = null;
    if (!try reloader.poll(null, null)) return error.NotReloaded;
    try pipe.pass();
    try upper.writeByte(try input.takeByte());
    pipe.pass() catch |err| try output.print(" {t}", .{err});

    reloader.close();
    try output.print(" {} {}\n", .{ output.vtable == &vtable, output.vtable.drain == drain });
}
