//! @api(all)

pub const panic = @import("std").debug.no_panic;

pub const text = @import("text.zig");

pub const max_players = 4;
pub const Id = u32;
pub const banner = @embedFile("banner.txt");
const name_length = 8;

pub const Point = struct { x: i32 = 1, y: i32 = 2 };
pub const Body = struct { at: Point = .{}, next: ?*const Body = null };
pub const Label = struct { bytes: [name_length]u8 };
pub const Level = enum(u8) { low = 1, high = 2 };
pub const Style = enum { plain, bold };
pub const Margins = struct { left: u8 = 1, right: u8 = 2 };
pub const OpenError = error{ Missing, Busy };
pub const Listener = struct { context: *anyopaque, priority: u8 = 0, notify: ?*const fn (u8) u8 = null };

/// @api(opaque)
pub const World = struct { seed: u32 };
var world: World = .{ .seed = 7 };

/// @api
pub var frames: u32 = 3;

pub fn Pair(comptime T: type) type {
    return struct {
        first: T,
        second: T,

        pub fn sum(pair: @This()) T {
            return pair.first + pair.second;
        }
    };
}

/// Adds two numbers.
pub fn add(a: u32, b: u32) u32 {
    return a + b;
}

pub fn subtract(from: u32, amount: u32) u32 {
    return from - amount;
}

pub fn height(body: *const Body) i32 {
    return body.at.y;
}

pub fn initial(label: Label) u8 {
    return label.bytes[0];
}

pub fn louder(_: Level) Level {
    return .high;
}

pub fn open(id: Id) OpenError!u32 {
    return if (id == 0) error.Missing else id;
}

pub fn digit(byte: u8) !u8 {
    return if (byte > '9') error.TooHigh else byte - '0';
}

pub fn start() *World {
    return &world;
}

pub fn seedOf(of: *const World) u32 {
    return of.seed;
}

pub fn larger(pair: Pair(u16)) u16 {
    return @max(pair.first, pair.second);
}

pub fn measure(visit: *const fn (width: u32, depth: u32) u32) u32 {
    return visit(10, 3);
}

pub fn priorityOf(listener: Listener) u8 {
    return listener.priority;
}

pub fn fail() anyerror!void {
    return error.Odd;
}

/// @api("lib_version")
pub fn version() u32 {
    return 1;
}

pub fn negate(value: i32) callconv(.c) i32 {
    return -value;
}

pub inline fn twice(value: u32) u32 {
    return scaled(value);
}

fn scaled(value: u32) u32 {
    return value * 2;
}

pub inline fn half(value: u32) !u32 {
    return if (value == 0) error.Zero else value / 2;
}
