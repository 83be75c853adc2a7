//! A common idiom: an interface field that stays undefined until a later step.
//! @api(all)
const std = @import("std");

pub const Options = struct {
    copy: bool = false,
    gpa: std.mem.Allocator = undefined,
};

pub fn defaults() Options {
    return .{};
}

pub fn name(options: Options) error{OutOfMemory}![]const u8 {
    return if (options.copy) options.gpa.dupe(u8, "copied") else "SECRET";
}
