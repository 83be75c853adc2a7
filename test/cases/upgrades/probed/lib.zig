//! What only the compiler knows: inferred error sets, and which fields are sealed.
//! @api(all)
const std = @import("std");

pub const Options = struct { gpa: std.mem.Allocator };

pub fn release() u32 {
    return 1;
}
pub fn parseDigit(letter: u8) !u8 {
    if (letter < '0') return error.TooLow;
    if (letter > '9') return error.TooHigh;
    return letter - '0';
}
pub fn configure(options: Options) bool {
    options.gpa.destroy(options.gpa.create(u8) catch return false);
    return true;
}
