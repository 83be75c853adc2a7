//! @api(all)
const std = @import("std");

pub fn check(healthy: bool) error{Unhealthy}!noreturn {
    if (!healthy) return error.Unhealthy;
    std.process.exit("SECRET".len);
}

pub fn finish(words: []const u8, last: *const fn (length: usize) noreturn) noreturn {
    last(words.len);
}

pub fn quit(status: u8) noreturn {
    std.process.exit(status);
}
