pub const Error = error{Negative};

/// Its set becomes `anyerror`, whose known names are those in the API.
/// @api
pub fn root(n: i32) !u32 {
    if (n < 0) return error.Negative;
    return @import("std").math.sqrt(@as(u32, @intCast(n)));
}
