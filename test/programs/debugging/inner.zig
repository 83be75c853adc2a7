//! A library that only `lib.zig` links.
const std = @import("std");

/// @api
pub fn check(is_bad: bool) error{Rotten}!void {
    std.log.scoped(.cellar).warn("checking", .{});
    if (is_bad) return sniff();
}

fn sniff() error{Rotten} {
    return error.Rotten;
}
