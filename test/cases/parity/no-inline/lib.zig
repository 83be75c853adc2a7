/// @api
pub fn descending(_: void, a: u32, b: u32) bool {
    return a > b;
}

/// @api
pub fn half(n: u32) error{Odd}!u32 {
    return if (n % 2 == 1) error.Odd else n / 2;
}

/// @api
pub fn twice(function: *const fn (u32) error{Odd}!u32, n: u32) error{Odd}!u32 {
    return function(try function(n));
}
