//! `steps FIRST NEXT...` installs each library in turn, polling after each. `NEXT` may start with
//! `+` to offer the state for migration. `stress A B COUNT` swaps two while other threads call.
const std = @import("std");
const print = std.debug.print;
const lib = @import("lib");

pub const apigen_options = .{ .load = &.{"lib"} };

const live = "live/library";
const cwd = std.Io.Dir.cwd;

pub fn main(init: std.process.Init) !void {
    const io = init.io;
    const args = try init.minimal.args.toSlice(init.arena.allocator());
    try cwd().createDirPath(io, "live");
    try install(io, args[2]);
    var diagnostic: lib.apigen.Diagnostic = .{};
    var reloader = lib.apigen.Reloader.open(io, init.gpa, live, &diagnostic) catch |err| return print("{t} {f}\n", .{ err, diagnostic });
    var game = try lib.Game.create(init.gpa);
    if (std.mem.eql(u8, args[1], "steps"))
        try steps(io, &reloader, &game, args[3..])
    else
        try stress(io, &reloader, game, args[2..4], try std.fmt.parseInt(usize, args[4], 10));
    game.destroy();
    reloader.close();
    print("closed: {d} slots, {d} file\n", .{ lib.apigen.bridgeSlotsInUse(), try countFiles(io, "live") });
}

/// Replaces the file as `zig build` does, or under wine, which cannot, overwrites it.
fn install(io: std.Io, path: []const u8) !void {
    if (@import("builtin").os.tag != .windows) return cwd().copyFile(path, cwd(), live, io, .{});
    const bytes = try cwd().readFileAlloc(io, path, std.heap.page_allocator, .unlimited);
    defer std.heap.page_allocator.free(bytes);
    try cwd().writeFile(io, .{ .sub_path = live, .data = bytes });
}

fn countFiles(io: std.Io, path: []const u8) !usize {
    var dir = try cwd().openDir(io, path, .{ .iterate = true });
    defer dir.close(io);
    var entries = dir.iterate();
    var count: usize = 0;
    while (try entries.next(io)) |_| count += 1;
    return count;
}

fn steps(io: std.Io, reloader: *lib.apigen.Reloader, game: **lib.Game, paths: []const [:0]const u8) !void {
    const first_title = lib.title();
    const first_callback = lib.callback();
    for (paths) |path| {
        const may_migrate = path[0] == '+';
        try install(io, path[@intFromBool(may_migrate)..]);
        var diagnostic: lib.apigen.Diagnostic = .{};
        const polled = if (may_migrate) reloader.poll(game, &diagnostic) else reloader.poll(null, &diagnostic);
        if (polled) |changed| print("{}\n", .{changed}) else |err| print("{t} {f}\n", .{ err, diagnostic });
        if (try reloader.poll(null, null)) return error.ReloadedTwice;

        _ = game.*.tick();
        var line: [100]u8 = undefined;
        var writer: std.Io.Writer = .fixed(&line);
        try game.*.describe(&writer);
        print("{s}; {s}, {!d}, {!d}\n", .{ writer.buffered(), first_title, first_callback(false), first_callback(true) });
    }
}

const Callers = struct {
    game: *lib.Game,
    io: std.Io,
    /// Held for reading around calls. Only `release` needs them to be out; a reload does not.
    calling: std.Io.RwLock = .init,
    calls: std.atomic.Value(u64) = .init(0),
    stop: std.atomic.Value(bool) = .init(false),

    fn run(callers: *Callers) void {
        while (!callers.stop.load(.acquire)) {
            callers.calling.lockSharedUncancelable(callers.io);
            for (0..100) |_| _ = callers.game.tick();
            callers.calling.unlockShared(callers.io);
            _ = callers.calls.fetchAdd(100, .monotonic);
            std.Thread.yield() catch {};
        }
    }
};

fn stress(io: std.Io, reloader: *lib.apigen.Reloader, game: *lib.Game, paths: []const [:0]const u8, count: usize) !void {
    const has_proc = @import("builtin").os.tag == .linux;
    const descriptors = if (has_proc) try countFiles(io, "/proc/self/fd") else 0;
    var callers: Callers = .{ .game = game, .io = io };
    var threads: [2]std.Thread = undefined;
    for (&threads) |*thread| thread.* = try .spawn(.{}, Callers.run, .{&callers});

    for (1..count + 1) |round| {
        try install(io, paths[round % 2]);
        if (!try reloader.poll(null, null)) return error.ReloadMissed;
        if (try lib.callback()(false) != round % 2 + 1) return error.WrongVersion;
        if (round % 50 != 0) continue;
        callers.calling.lockUncancelable(io);
        defer callers.calling.unlock(io);
        // The game's allocator is a bridge in the first version.
        reloader.release(1);
    }
    callers.stop.store(true, .release);
    for (threads) |thread| thread.join();

    var line: [100]u8 = undefined;
    var writer: std.Io.Writer = .fixed(&line);
    try game.describe(&writer);
    const leaked = if (has_proc) try countFiles(io, "/proc/self/fd") - descriptors else 0;
    print("{d} calls; {s}; {d} slots, {d} descriptors leaked\n", .{ callers.calls.raw, writer.buffered(), lib.apigen.bridgeSlotsInUse(), leaked });
}
