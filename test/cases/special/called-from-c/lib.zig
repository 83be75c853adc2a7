pub const Point = extern struct { x: f32, y: f32 };

var total: i64 = 0;

/// @api("engine_add")
pub fn add(amount: i32) i64 {
    total += amount;
    return total;
}

/// @api("engine_mix")
pub fn mix(a: i8, b: f64, c: u16, d: f32, e: bool, f: u64, g: i32, h: i32, i: i32) f64 {
    return if (e) b * d + @as(f64, @floatFromInt(@as(i64, @intCast(f)) + a + c + g + h + i)) else 0;
}

/// @api("engine_flip")
pub fn flip(point: Point) Point {
    return .{ .x = point.y, .y = point.x };
}

/// @api("engine_initial")
pub fn initial(name: ?[*:0]const u8, out: *u8) bool {
    out.* = (name orelse return false)[0];
    return true;
}

/// @api("engine_apply")
pub fn apply(callback: *const fn (c_int) callconv(.c) c_int) c_int {
    return callback(20) + 2;
}
