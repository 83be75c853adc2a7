const std = @import("std");
const host = @import("lib");

pub const apigen_options = .{ .load = &.{"lib"} };

comptime {
    host.apigen.implement(host.Decoder, @This());
    host.apigen.implement(host.v2.Decoder, second); // variant old:
}

var decoded: u32 = 0;

pub const name = "upper"; // variant old: pub const name = "lower";

pub fn decode(gpa: std.mem.Allocator, bytes: []const u8, session: *host.Session) ![]u8 {
    if (bytes.len == 0) return error.Garbled; // variant undeclared: if (bytes.len == 0) return error.Empty;
    decoded += 1;
    session.note(5);
    return std.ascii.allocUpperString(gpa, bytes); // variant old: return std.ascii.allocLowerString(gpa, bytes);
}

pub fn count() u32 { // variant mistyped: pub fn count(_: u8) u32 { // variant incomplete: fn count() u32 {
    return decoded;
}

pub fn hint() []const u8 {
    return "shouts";
}

const second = struct {
    pub fn width() u8 {
        return 80;
    }
};
