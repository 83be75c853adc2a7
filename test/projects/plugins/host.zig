const std = @import("std");
const apigen = @import("apigen");

pub const Greeter = struct { greet: *const fn () []const u8 };

pub const v1 = struct {
    pub const Counter = struct { count: *const fn () u32 };
};

var total: u32 = 40;

/// @api
pub fn bump() u32 {
    total += 1;
    return total;
}

// Its error set is inferred, so the probe has to compile the use of `apigen`.
/// @api
pub fn symbolCount() !usize {
    return if (apigen.manifest().symbol_count == 0) error.Empty else apigen.manifest().symbol_count;
}

pub fn main(init: std.process.Init) !void {
    const path = (try init.minimal.args.toSlice(init.arena.allocator()))[1];
    const greeter = try apigen.Plugin(Greeter).open(init.io, path, null);
    const counter = try apigen.Plugin(v1.Counter).open(init.io, path, null);
    const greeting = greeter.api.greet();
    const count = counter.api.count();
    std.debug.print("{s} {d} {d} {d}\n", .{ greeting, count, total, try symbolCount() });
}
