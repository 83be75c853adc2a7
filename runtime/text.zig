//! Formatting and hashing at compile time. `std.fmt` and `std.hash` loop over bytes, which the
//! compiler interprets slowly; these lean on its built-in arithmetic.
const std = @import("std");

/// The branch quota for the runtime's own compile-time work, so that users never raise theirs.
pub const quota = std.math.maxInt(u32);

pub fn decimal(comptime n: comptime_int) []const u8 {
    if (n < 0) return "-" ++ decimal(-n);
    const last = &[1]u8{'0' + n % 10};
    return if (n < 10) last else decimal(n / 10) ++ last;
}

pub fn hex(comptime n: u64) *const [16]u8 {
    const shifts: @Vector(16, u6) = .{ 60, 56, 52, 48, 44, 40, 36, 32, 28, 24, 20, 16, 12, 8, 4, 0 };
    const Digits = @Vector(16, u8);
    const digits: Digits = @as(@Vector(16, u4), @truncate(@as(@Vector(16, u64), @splat(n)) >> shifts));
    const bases = @select(u8, digits < @as(Digits, @splat(10)), @as(Digits, @splat('0')), @as(Digits, @splat('a' - 10)));
    const text: [16]u8 = digits + bases;
    return &text;
}

/// The bytes and a final 1, read as one little-endian number, modulo a prime with no pattern in it.
pub fn hash(comptime bytes: []const u8) u64 {
    const prime = 0xd6e8feb86659fd7d;
    const length: comptime_int = @min(bytes.len, 4096);
    const head = std.mem.readInt(@Int(.unsigned, 8 * length), bytes[0..length], .little);
    const tail: comptime_int = if (length == bytes.len) 1 else hash(bytes[length..]);
    return (@as(comptime_int, head) + (tail << 8 * length)) % prime;
}

/// A name with the bytes that structure a description written as `%XX`.
pub fn escape(comptime name: []const u8) []const u8 {
    if (name.len == 0) return name;
    const Bytes = @Vector(name.len, u8);
    const bytes: Bytes = name[0..name.len].*;
    if (@reduce(.Min, bytes) > ' ' and @reduce(.And, bytes != @as(Bytes, @splat('%')))) return name;
    var escaped: []const u8 = "";
    for (name) |byte| escaped = escaped ++ if (byte > ' ' and byte != '%') &[1]u8{byte} else "%" ++ hex(byte)[14..];
    return escaped;
}

test "numbers and names are spelled as the wire format says" {
    try std.testing.expectEqualStrings("-1203", comptime decimal(-1203));
    try std.testing.expectEqualStrings("00000000deadbe0f", comptime hex(0xdeadbe0f));
    try std.testing.expectEqualStrings("a%20b%0a%25", comptime escape("a b\n%"));
}

test hash {
    try std.testing.expectEqual(0x016261, comptime hash("ab"));
    const long: [5000]u8 = @splat('a');
    try std.testing.expect(comptime hash(long ++ "b") != hash(long ++ "c"));
}
