const std = @import("std");
const lib = @import("lib");

fn probe(self: *lib.Driver, a: u8, b: f64, c: u64, d: u64, e: f32, f: u64, g: u64, h: []const u8) lib.Error!f64 {
    if (a == 0) return error.NoDevice;
    return b + e + @as(f64, @floatFromInt(self.name.len + a + 10 * c + 100 * d + 1000 * f + 10000 * g + h.len));
}

fn read(_: *anyopaque, offset: u32) lib.Error!u32 {
    return if (offset < 4) offset * 3 else error.Busy;
}

fn hook(n: u32) anyerror!u32 {
    return if (n == 4) error.NoDevice else n;
}

fn otherHook(n: u32) anyerror!u32 {
    return n + 1;
}

const operations: lib.Operations = .{ .read = read };

const is_sealed = @FieldType(lib.Driver, "gpa") != std.mem.Allocator;

var driver: lib.Driver = .{
    .name = "uart",
    .probe = .init(probe),
    .operations = .init(&operations),
    .hooks = .init(.{ null, hook }),
    .gpa = if (is_sealed) .init(std.heap.page_allocator) else std.heap.page_allocator,
};

pub fn main() !void {
    std.debug.print("{} {}\n", .{ lib.hasHook(&driver, hook), lib.hasHook(&driver, otherHook) });
    var buffer: [200]u8 = undefined;
    std.debug.print("{s}\n", .{try lib.exercise(&driver, &buffer)});
    std.debug.print("{} {} {}\n", .{ driver.probe.get() == &probe, driver.operations.get() == &operations, driver.remove.get() == &lib.cannotRemove });
}
