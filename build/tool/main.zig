//! The program behind the build helper's steps that must work without Node. Each command is a file here.
const std = @import("std");
const Disk = @import("Disk.zig");

const commands = struct {
    const verify = @import("verify.zig").run;
    const mirror = @import("mirror.zig").run;
    const precompute = @import("precompute.zig").run;
    const release = @import("release.zig").run;
};

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    const args = try init.minimal.args.toSlice(arena);
    const disk: Disk = .{ .arena = arena, .io = init.io };
    inline for (.{ "verify", "mirror", "precompute", "release" }) |name| {
        if (std.mem.eql(u8, args[1], name)) return @field(commands, name)(disk, args[2..]);
    }
    std.process.fatal("there is no command `{s}`", .{args[1]});
}
