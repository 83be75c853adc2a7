const std = @import("std");
const gfx = @import("gfx");
const lib = @import("lib");
const wire = @import("wire");

const how = @import("settings").how;

pub const apigen_options = if (how == .load or how == .plugin) .{ .load = &.{"lib"} } else .{};

fn put(_: *wire.Sink, number: u32) error{Full}!void {
    if (number > 500) return error.Full;
}

pub fn run() void {
    const table: *const wire.Sink.VTable = &.{ .put = put };
    var sink: wire.Sink = .{ .vtable = if (how == .source) table else .init(table) };
    gfx.gfx_open(800);
    const first = lib.sendCentre(&sink);
    lib.gfx.gfx_open(2000);
    wire.Sink.skip(10);
    std.debug.print("{!} {!} {!} {d} ", .{ first, lib.sendCentre(&sink), sink.put(1), wire.sent() });
    std.debug.print("{} {d} {d} {s}\n", .{ lib.gfx == gfx, lib.number, wire.number, wire.greeting });
}

pub fn main(init: std.process.Init) !void {
    if (how == .load) _ = try lib.apigen.load(init.io, "zig-out/lib/liblib.so", null);
    run();
}
