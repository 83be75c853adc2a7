//! Uses what crosses in another way in wire 2.
const std = @import("std");
const lib = @import("lib");

pub const panic = std.debug.no_panic;

pub export fn main() c_int {
    _ = std.c.write(1, "started ", 8);
    var buffer: [16]u8 = undefined;
    var writer: std.Io.Writer = .fixed(&buffer);
    lib.greet(&writer) catch return 1;
    _ = std.c.write(1, &buffer, writer.end);
    return @intFromBool(lib.hasContext(.failing));
}
