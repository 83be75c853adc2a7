const std = @import("std");
const units = @import("units");

pub const apigen_options = .{ .reloadable = true };

pub const Point = struct { x: u32 = 1 };

/// @api
pub fn score(point: *const Point) u32 {
    std.log.scoped(.scores).warn("scoring", .{});
    return point.x + 100;
}

/// @api
pub fn metres(length: *const units.Length) u32 {
    return length.metres;
}

/// @api
pub fn greet(writer: *std.Io.Writer) !void {
    try writer.writeAll("hello");
}

/// @api
pub fn fail() !void {
    return error.Early;
}

/// @api
pub fn crash() void {
    @panic("in the library");
}

/// @api
pub fn count() u64 {
    const local = struct {
        /// @api(keep)
        var calls: u16 = 0;
    };
    local.calls += 1;
    return local.calls;
}

// More declarations.
