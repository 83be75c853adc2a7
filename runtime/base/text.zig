//! Formatting and hashing at compile time. `std.fmt` and `std.hash` loop over bytes, which the compiler interprets
//! slowly. These functions use its built-in arithmetic on large integers instead.
const std = @import("std");

/// The branch quota for the runtime's own compile-time work, so that users never have to raise theirs. The compiler
/// does not memoize a call that sets the quota, so set it only in declarations and run-time functions.
pub const quota = std.math.maxInt(u32);

/// Calls `function` with the branch quota raised to `quota`. Use it for the value of a declaration.
pub fn unbounded(comptime function: anytype, comptime arguments: anytype) @typeInfo(@TypeOf(function)).@"fn".return_type.? {
    @setEvalBranchQuota(quota);
    return @call(.auto, function, arguments);
}

pub fn decimal(comptime n: comptime_int) [:0]const u8 {
    if (n < 0) return "-" ++ decimal(-n);
    const last = &[1:0]u8{'0' + n % 10};
    return if (n < 10) last else decimal(n / 10) ++ last;
}

pub fn hex(comptime n: u64) *const [16]u8 {
    // Spreads the digits over sixteen bytes, and turns all of them into characters at once.
    const ones = 0x0101010101010101_0101010101010101;
    const halves = (@as(u128, n) | @as(u128, n) << 32) & 0x00000000ffffffff_00000000ffffffff;
    const quarters = (halves | halves << 16) & 0x0000ffff0000ffff_0000ffff0000ffff;
    const pairs = (quarters | quarters << 8) & 0x00ff00ff00ff00ff_00ff00ff00ff00ff;
    const digits = (pairs | pairs << 4) & 0x0f * ones;
    const letters = (digits + 6 * ones) >> 4 & ones;
    const characters = digits + '0' * ones + ('a' - '9' - 1) * letters;
    return &@as([16]u8, @bitCast(if (bit_cast_is_little_endian) @byteSwap(characters) else characters));
}

pub const bit_cast_is_little_endian = @as([2]u8, @bitCast(@as(u16, 1)))[0] == 1;

pub const prime = 0xd6e8feb86659fd7d;

/// The bytes and a final 1, read as one little-endian number, modulo a prime with no pattern in it.
pub fn hash(comptime bytes: []const u8) u64 {
    return hashBefore(bytes, 1);
}

/// The hash of `bytes` followed by a text whose hash is `rest`. It spares joining the two.
pub fn hashBefore(comptime bytes: []const u8, comptime rest: comptime_int) u64 {
    // An integer type holds no more than 8 KB.
    if (bytes.len > 4096) return hashBefore(bytes[0..4096], hashBefore(bytes[4096..], rest));
    return (asNumber(bytes) + (rest << 8 * bytes.len)) % prime;
}

pub fn eql(comptime a: []const u8, comptime b: []const u8) bool {
    if (a.len != b.len) return false;
    return if (a.len > 4096) eql(a[0..4096], b[0..4096]) and eql(a[4096..], b[4096..]) else asNumber(a) == asNumber(b);
}

/// The start of a text, in a form that can be hashed with any ending. If the ending has the hash `rest`, the whole text
/// has the hash `(value + factor * rest) % prime`.
pub const Prefix = struct {
    value: comptime_int,
    factor: comptime_int,

    pub fn of(comptime bytes: []const u8) Prefix {
        if (bytes.len > 4096) return of(bytes[0..4096]).then(of(bytes[4096..]));
        return Prefix{ .value = asNumber(bytes), .factor = 1 << 8 * bytes.len };
    }

    pub fn then(comptime first: Prefix, comptime second: Prefix) Prefix {
        return Prefix{
            .value = (first.value + first.factor * second.value) % prime,
            .factor = first.factor * second.factor % prime,
        };
    }
};

/// The bytes, read as one little-endian integer.
pub fn asNumber(comptime bytes: []const u8) comptime_int {
    if (bytes.len == 0) return 0;
    const number: @Int(.unsigned, 8 * bytes.len) = @bitCast(@as([bytes.len]u8, bytes[0..bytes.len].*));
    return if (bit_cast_is_little_endian) number else @byteSwap(number);
}

/// A hash of a name that is spread evenly, however short the name.
pub fn key(comptime name: [:0]const u8) comptime_int {
    if (name.len > 4096) return @as(comptime_int, hash(name)) * multiplier % prime;
    // With the sentinel the array is read as it is stored, which takes the compiler half as long.
    const number: @Int(.unsigned, 8 * name.len + 8) = @bitCast(name[0..name.len :0].*);
    return @as(comptime_int, if (bit_cast_is_little_endian) number else @byteSwap(number)) * multiplier % prime;
}

pub const multiplier = 0x9e3779b97f4a7c15;

/// Makes one hash of two. Unlike `hash` and `key` it is not linear, so its results can be summed.
pub fn mix(comptime a: comptime_int, comptime b: comptime_int) comptime_int {
    const x = a * multiplier + b + addend;
    return x * x * x % prime;
}

const addend = 0x2545f4914f6cdd1d;

/// Gives the same result as calling `mix` for each of `numbers` in turn, from `start`. The compiler keeps every number
/// that it computes, so this function computes fewer: once the hash is scaled by the cube of `root`, each step is one
/// sum and one cube.
pub fn mixAll(comptime start: comptime_int, comptime numbers: []const comptime_int) comptime_int {
    var scaled: comptime_int = start * (root * root * root) % prime;
    for (termsOf(numbers).*) |term| {
        const x = scaled + term;
        scaled = x * x * x % prime;
    }
    return scaled * inverse_of_root_cubed % prime;
}

/// The square root of `multiplier`, modulo `prime`.
const root = 0x1c93d36702e1cc3a;
const inverse_of_root_cubed = 0x52fb8f33de64b366;

fn termsOf(comptime numbers: []const comptime_int) *const [numbers.len]comptime_int {
    var terms: [numbers.len]comptime_int = undefined;
    for (&terms, numbers) |*term, number| term.* = (number + addend) * root % prime;
    const final = terms;
    return &final;
}

pub fn span(comptime string: [*:0]const u8) [:0]const u8 {
    var length: usize = 0;
    while (string[length] != 0) length += 1;
    return string[0..length :0];
}

/// The escaped name with a space before it, as an item of a space-separated list.
pub fn word(comptime name: []const u8) []const u8 {
    return " " ++ escape(name);
}

/// Writes each space, control byte and `%` as `%XX`, because those bytes separate the parts of a description.
pub fn escape(comptime name: []const u8) [:0]const u8 {
    if (name.len == 0) return "";
    const Bytes = @Vector(name.len, u8);
    const bytes: Bytes = name[0..name.len].*;
    if (@reduce(.Min, bytes) > ' ' and @reduce(.And, bytes != @as(Bytes, @splat('%')))) return name ++ "";
    var escaped: [:0]const u8 = "";
    for (name) |byte| escaped = escaped ++ if (byte > ' ' and byte != '%') &[1]u8{byte} else "%" ++ hex(byte)[14..];
    return escaped;
}

test "numbers and names are spelled as the wire format says" {
    try std.testing.expectEqualStrings("-1203", comptime decimal(-1203));
    try std.testing.expectEqualStrings("00000000deadbe0f", comptime hex(0xdeadbe0f));
    try std.testing.expectEqualStrings("a%20b%0a%25", comptime escape("a b\n%"));
}

test mixAll {
    try std.testing.expect(mixAll(1, &.{ 2, 3 }) == mix(mix(1, 2), 3));
}

test hash {
    try std.testing.expectEqual(0x016261, comptime hash("ab"));
    const long: [5000]u8 = @splat('a');
    try std.testing.expect(comptime hash(long ++ "b") != hash(long ++ "c"));
}
