//! Integers that do not fill their bytes. One back end leaves the rest unwritten and the other reads it.
//! @api(all)

pub const Plane = enum(i12) { below = -2000, above = 2000 };
pub const Packed = packed struct(u21) { low: i9, high: i12 };
pub const Sample = struct { a: i3, b: i12, c: u21, d: u24, e: u40, f: i96, plane: Plane, bits: Packed };
pub const Reading = union(enum) { small: i3, wide: ?u40, many: [3]i12 };

pub fn sum(a: i3, b: i12, c: u21, d: u24, e: u40, f: i96) i128 {
    return @as(i128, a) + b + c + d + e + f;
}
pub fn sumFields(s: Sample) i128 {
    return sum(s.a, s.b, s.c, s.d, s.e, s.f) + s.bits.low + s.bits.high + @intFromBool(s.plane == .below);
}
pub fn sample(seed: i128) Sample {
    const bits: u128 = @bitCast(seed);
    return .{
        .a = @truncate(seed),
        .b = @truncate(seed),
        .c = @truncate(bits),
        .d = @truncate(bits),
        .e = @truncate(bits),
        .f = @truncate(seed),
        .plane = if (seed < 0) .below else .above,
        .bits = .{ .low = @truncate(seed), .high = @truncate(seed) },
    };
}
pub fn cutI3(n: i64) i3 {
    return @truncate(n);
}
pub fn cutU21(n: u64) u21 {
    return @truncate(n);
}
pub fn cutU40(n: u64) error{Zero}!u40 {
    return if (n == 0) error.Zero else @truncate(n);
}
pub fn halve(reading: Reading) Reading {
    return switch (reading) {
        .small => |n| .{ .small = n >> 1 },
        .wide => |n| .{ .wide = if (n) |value| value / 2 else null },
        .many => |n| .{ .many = .{ n[0] >> 1, n[1] >> 1, n[2] >> 1 } },
    };
}
pub fn viaCallback(n: i64, callback: *const fn (i12, u24) i40) i64 {
    return callback(@truncate(n), @truncate(@as(u64, @bitCast(n))));
}
pub fn rotate(v: @Vector(3, i12)) @Vector(3, i12) {
    return .{ v[1], v[2], v[0] };
}
pub fn positive(v: @Vector(5, f32)) @Vector(5, bool) {
    return .{ v[0] > 0, v[1] > 0, v[2] > 0, v[3] > 0, v[4] > 0 };
}
pub fn count(v: @Vector(5, bool), weights: @Vector(3, u24)) u32 {
    return @as(u32, @intFromBool(v[0])) * weights[0] + @as(u32, @intFromBool(v[4])) * weights[2];
}
