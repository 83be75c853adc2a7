/// @api("engine_largest")
pub fn largest(comptime T: type, a: T, b: T) T {
    return @max(a, b);
}
