const std = @import("std");
const lib = @import("lib");

pub fn main() void {
    var options = lib.defaults();
    std.debug.print("{!s} {!s}\n", .{ lib.name(.{}), lib.name(options) });
    options.copy = true;
    options.gpa = std.heap.page_allocator;
    std.debug.print("{!s}\n", .{lib.name(options)});
}
