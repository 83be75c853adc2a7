//! `game LIBRARY` plays until it is stopped, and picks up each new build of the rules.
//! `game LIBRARY FIRST SECOND` plays ten frames, and itself copies those two builds to `LIBRARY`.
const std = @import("std");
const rules = @import("rules");

pub const apigen_options = .{ .load = &.{"rules"} };

pub fn main(init: std.process.Init) !void {
    const io = init.io;
    const args = try init.minimal.args.toSlice(init.arena.allocator());
    if (args.len != 2 and args.len != 4) std.process.fatal("usage: game LIBRARY [FIRST SECOND]", .{});
    const path = args[1];
    const is_scripted = args.len == 4;
    if (is_scripted) try install(init, args[2], path);

    var diagnostic: rules.apigen.Diagnostic = .{};
    var reloader = rules.apigen.Reloader.open(io, init.gpa, path, &diagnostic) catch std.process.fatal("{f}", .{diagnostic});
    defer reloader.close();

    var ball = try rules.Ball.create(init.gpa);
    defer ball.destroy(init.gpa);

    var screen = std.Io.File.stdout().writerStreaming(io, &.{});
    var frame: usize = 0;
    while (!is_scripted or frame < 10) : (frame += 1) {
        if (is_scripted and frame == 5) try install(init, args[3], path);
        if (reloader.poll(&ball, &diagnostic)) |has_reloaded| {
            // The ball holds only numbers, so nothing points into the old code.
            if (has_reloaded) reloader.release(0);
        } else |_| std.log.err("{f}", .{diagnostic});

        try ball.step(&screen.interface);
        try io.sleep(.fromMilliseconds(if (is_scripted) 10 else 100), .awake);
    }
}

fn install(init: std.process.Init, from: []const u8, to: []const u8) !void {
    const bytes = try std.Io.Dir.cwd().readFileAlloc(init.io, from, init.arena.allocator(), .unlimited);
    try std.Io.Dir.cwd().writeFile(init.io, .{ .sub_path = to, .data = bytes });
}
