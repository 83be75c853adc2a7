//! Every kind of pointer, and the scalars that C has no name for.
//! @api(all)
const std = @import("std");

pub fn lengths(many: [*:0]const u8, c: [*c]const u8, slice: [:0]const u8, array: *const [3:0]u8) usize {
    return std.mem.len(many) * 1000 + std.mem.len(c) * 100 + slice.len * 10 + array.len;
}
pub fn tail(noalias words: []align(16) u32) []u32 {
    return words[1..];
}
pub fn point(at: **const u32, to: *const u32) void {
    at.* = to;
}
pub fn address(pointer: *allowzero const volatile u8) usize {
    return @intFromPtr(pointer);
}
pub fn same(pointer: ?*anyopaque) ?*anyopaque {
    return pointer;
}
pub fn orEmpty(text: ?[]const u8) ?[]const u8 {
    return text orelse "";
}
pub fn transpose(grid: [2][3]i16) [3][2]i16 {
    return .{ .{ grid[0][0], grid[1][0] }, .{ grid[0][1], grid[1][1] }, .{ grid[0][2], grid[1][2] } };
}
pub fn terminated(bytes: [2:0]u8) [2:0]u8 {
    return .{ bytes[1], bytes[0] };
}
pub fn widen(a: f16, b: f80, c: c_longdouble) f128 {
    return @as(f128, a) + b + c;
}
pub fn square(n: u256) u512 {
    return @as(u512, n) * n;
}
pub fn narrow(a: i8, b: u8, c: i16, d: bool) i8 {
    return if (d) @truncate(a + c - b) else "SECRET".len;
}
