//! `release TABLE TO STAMPS...` puts a table of fingerprints where the compiler reads it, just before the compiler
//! runs.
//!
//! The compiler reads the sources later than the step that made the table did. If a file was saved in between, the
//! table may describe outdated types, and is held back.
const Disk = @import("Disk.zig");
const stamps = @import("stamps.zig");
const table_source = @import("table_source.zig");

pub fn run(disk: Disk, args: []const []const u8) !void {
    for (args[2..]) |list| if (try stamps.firstEdited(disk, list)) |file| {
        return disk.update(args[1], try table_source.miss(disk.arena, "`{s}` was edited during the build", .{file}));
    };
    try disk.update(args[1], disk.read(args[0]).?);
}
