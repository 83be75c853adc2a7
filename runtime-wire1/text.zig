//! Formatting and hashing at compile time. `std.fmt` and `std.hash` loop over bytes, which the
//! compiler interprets slowly; these lean on its built-in arithmetic.
const std = @import("std");

/// The branch quota for the runtime's own compile-time work, so that users never raise theirs.
/// A call that sets it is never memoized, so only declarations and run-time functions do.
pub const quota = std.math.maxInt(u32);

/// Calls `function` under that quota, as the value of a declaration.
pub fn unbounded(comptime function: anytype, comptime arguments: anytype) @typeInfo(@TypeOf(function)).@"fn".return_type.? {
    @setEvalBranchQuota(quota);
    return @call(.auto, function, arguments);
}

pub fn decimal(comptime n: comptime_int) []const u8 {
    if (n < 0) return "-" ++ decimal(-n);
    const last = &[1]u8{'0' + n % 10};
    return if (n < 10) last else decimal(n / 10) ++ last;
}

pub fn hex(comptime n: u64) *const [16]u8 {
    // Spreads the digits over sixteen bytes, and turns all of them into characters at once.
    const ones = std.math.maxInt(u128) / 0xff;
    var digits: u128 = n;
    digits = (digits | digits << 32) & 0x00000000ffffffff_00000000ffffffff;
    digits = (digits | digits << 16) & 0x0000ffff0000ffff_0000ffff0000ffff;
    digits = (digits | digits << 8) & 0x00ff00ff00ff00ff_00ff00ff00ff00ff;
    digits = (digits | digits << 4) & 0x0f * ones;
    const letters = (digits + 6 * ones) >> 4 & ones;
    var characters: [16]u8 = undefined;
    std.mem.writeInt(u128, &characters, digits + '0' * ones + ('a' - '9' - 1) * letters, .big);
    const final = characters;
    return &final;
}

/// The bytes and a final 1, read as one little-endian number, modulo a prime with no pattern in it.
pub fn hash(comptime bytes: []const u8) u64 {
    const prime = 0xd6e8feb86659fd7d;
    const length: comptime_int = @min(bytes.len, 4096);
    const head = std.mem.readInt(@Int(.unsigned, 8 * length), bytes[0..length], .little);
    const tail: comptime_int = if (length == bytes.len) 1 else hash(bytes[length..]);
    return (@as(comptime_int, head) + (tail << 8 * length)) % prime;
}

/// In halves, because `++` copies both sides byte by byte, and a loop of it takes quadratic time.
pub fn join(comptime parts: []const []const u8) []const u8 {
    return switch (parts.len) {
        0 => "",
        1 => parts[0],
        else => join(parts[0 .. parts.len / 2]) ++ join(parts[parts.len / 2 ..]),
    };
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
