//! `app SCENARIO FIRST SECOND` copies the first library to `live`, and later puts the second in its place.
const std = @import("std");
const lib = @import("lib");

pub const apigen_options = .{ .load = &.{"lib"} };

const print = std.debug.print;
var io: std.Io = undefined;

/// Writes over the file itself, as `cp` does.
fn overwrite(gpa: std.mem.Allocator, path: []const u8, from: []const u8) !void {
    const contents = try std.Io.Dir.cwd().readFileAlloc(io, from, gpa, .unlimited);
    defer gpa.free(contents);
    try std.Io.Dir.cwd().writeFile(io, .{ .sub_path = path, .data = contents });
}

/// Not `std.process.setCurrentPath`, whose path has no terminator on Windows: wine reads past its end.
fn leaveFolder() !void {
    if (std.c.chdir("..") != 0) return error.CannotLeave;
}

fn failLate(build: u32) anyerror!void {
    if (build == 2) return error.OnlyInTheProgram;
}

pub fn main(init: std.process.Init) !void {
    io = init.io;
    const gpa = init.gpa;
    const args = try init.minimal.args.toSlice(init.arena.allocator());
    const Scenario = enum { overwritten, leaked, many, stored_anyerror, moved };
    try overwrite(gpa, "live.so", args[2]);
    switch (std.meta.stringToEnum(Scenario, args[1]).?) {
        .overwritten => for (0..2) |_| {
            var library = try lib.apigen.load(io, "live.so", null);
            defer library.close();
            lib.sayGoodbyeAtExit();
            try overwrite(gpa, "live.so", args[3]);
            print("{d} {d}\n", .{ lib.version(), lib.version() });
        },
        .leaked => {
            var library = try lib.apigen.load(io, "live.so", null);
            lib.leak(gpa);
            library.close();
        },
        .many => {
            var reloader = try lib.apigen.Reloader.open(io, gpa, "live.so", null);
            defer reloader.close();
            var scalers: [270]lib.Scale = undefined;
            for (&scalers, 0..) |*scale, round| {
                _ = try lib.frameAllocator().alloc(u8, 1);
                scale.* = lib.scaler();
                if (!lib.isScaler(scale.*)) return error.AnotherFunction;
                try overwrite(gpa, "live.so", args[3 - round % 2]);
                // The file's time may be too coarse to tell these apart.
                reloader.seen = null;
                if (!try reloader.poll(null, null)) return error.NotReloaded;
            }
            for ([_]usize{ 0, 1, 268, 269 }) |round| print("{!d} ", .{scalers[round](2, 0.5, 3)});
            print("{!d}\n", .{scalers[269](0, 0, 0)});
        },
        .stored_anyerror, .moved => |scenario| {
            var reloader = try lib.apigen.Reloader.open(io, gpa, "live.so", null);
            defer reloader.close();
            var world: lib.World = .{ .on_step = .init(failLate) };
            print("{!d} ", .{world.step()});
            try overwrite(gpa, "live.so", args[3]);
            if (scenario == .moved) try leaveFolder();
            print("{} {!d}\n", .{ try reloader.poll(null, null), world.step() });
        },
    }
}
