//! Loads each path that it is given in turn, and uses the library if it loads.
const std = @import("std");
const print = std.debug.print;
const lib = @import("lib");

pub const apigen_options = .{ .load = &.{"lib"} };

pub fn main(init: std.process.Init) !void {
    const gpa = init.arena.allocator();
    const paths = (try init.minimal.args.toSlice(gpa))[1..];
    if (paths.len == 0) print("{d}\n", .{lib.version()});
    for (paths) |path| {
        var diagnostic: lib.apigen.Diagnostic = .{};
        var library = lib.apigen.load(init.io, path, &diagnostic) catch |err| {
            print("{t} {f}\n", .{ err, diagnostic });
            continue;
        };
        defer library.close();
        if (lib.apigen.load(init.io, path, null)) |_| return error.LoadedTwice else |err| print("{t} ", .{err});

        var player: lib.Player = .{ .name = "ada", .score = 6 };
        try lib.award(&player);
        print("{d} {!} {d} {s}\n", .{ lib.version(), lib.award(&player), player.score, try lib.greet(gpa, player) });
    }
}
