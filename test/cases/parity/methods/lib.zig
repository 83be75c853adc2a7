//! Methods on every kind of container.
//! @api(all)

pub const Suit = enum(u8) {
    clubs,
    hearts = 7,
    _,

    pub fn next(suit: Suit) Suit {
        return if (suit == .clubs) .hearts else .clubs;
    }
};

pub const Token = union(enum) {
    number: i64,
    word: []const u8,
    end,

    pub fn negate(token: *Token) void {
        if (token.* == .number) token.number = -token.number;
    }
};

pub const Bits = extern union {
    float: f32,
    int: u32,

    pub fn exponent(bits: Bits) u8 {
        return @truncate(bits.int >> 23);
    }
};

pub const Mode = packed struct(u8) {
    read: bool = true,
    write: bool = false,
    level: u6 = 0,

    pub fn elevate(mode: *Mode) void {
        mode.* = .{ .write = true, .level = mode.level + 33 };
    }
};

pub const Line = extern struct {
    bytes: [3]u8 align(64),

    pub fn isAligned(line: *const Line) bool {
        return @intFromPtr(line) % 64 == 0;
    }
    pub fn reversed(line: Line) Line {
        return .{ .bytes = .{ line.bytes[2], line.bytes[1], line.bytes[0] } };
    }
};

pub const Nothing = struct {
    pub fn again(nothing: Nothing, _: u0, _: [0]u32) Nothing {
        return nothing;
    }
};

pub const Handle = opaque {
    var slot: u32 = "SECRET".len;

    pub fn open() *Handle {
        return @ptrCast(&slot);
    }
    pub fn read(handle: *const Handle) u32 {
        return @as(*const u32, @ptrCast(@alignCast(handle))).*;
    }
};
