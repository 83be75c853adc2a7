//! With an argument, it makes the library panic.
const std = @import("std");
const calls = @import("calls.zig");
const lib = @import("lib");

pub const std_options = calls.options;
pub const panic = calls.panic;

pub fn main(init: std.process.Init) !void {
    if (init.minimal.args.vector.len > 1) lib.crash();
    try calls.printAll();
}
