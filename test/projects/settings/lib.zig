const builtin = @import("builtin");
const std = @import("std");

api fn check(value: @import("units").Metres) !void {
    if (value == 0) return error.Always;
    if (builtin.single_threaded) return error.SingleThreaded;
    if (builtin.os.tag == .windows) return error.Windows;
    if (builtin.os.tag == .macos) return error.Mac;
    if (builtin.cpu.model == &std.Target.x86.cpu.nehalem) return error.Nehalem;
}

pub fn unmarked() void {}
