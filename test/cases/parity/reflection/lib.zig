//! Kept code that asks which declarations exist gets the answers that the source gives.
const std = @import("std");

var calls: u32 = 0;

const commands = struct {
    pub fn start() void {
        calls += 1; // SECRET
    }

    pub fn stop() void {
        calls = 0;
    }
};

fn countOf(comptime T: type) usize {
    return std.meta.declarations(T).len;
}

pub const command_count = countOf(commands);

pub const Point = struct {
    x: i32,

    fn hidden() void {}
};

pub const has_hidden = @hasDecl(Point, "hid" ++ "den");
pub const has_calls = @hasDecl(@This(), "calls");

pub const Colour = enum {
    red,

    /// @api
    pub fn format(colour: Colour, writer: *std.Io.Writer) std.Io.Writer.Error!void {
        try writer.writeAll(@tagName(colour));
    }
};

pub const label = std.fmt.comptimePrint("<{f}>", .{Colour.red});

fn limit() u8 {
    return 2;
}

/// A prong's value is computed at compile time, so its helper is carried.
/// @api
pub inline fn isLimit(value: u8) bool {
    return switch (value) {
        limit() => true,
        else => false,
    };
}

/// The comma of a capture ends no field.
pub const Options = struct {
    first_odd: usize = for ([_]u8{ 2, 3 }, 0..) |value, index| {
        if (value % 2 == 1) break index;
    } else 0,
    bytes: []const if (command_count > 0) u8 else u16 = "",
};
