const std = @import("std");
const lib = @import("lib");

pub const apigen_options = .{ .errors = error{Declared} };

fn report(which: u8) void {
    lib.fail(which) catch |err| {
        const real_name = if (err == error.UnknownError) lib.apigen.unknownErrorName() else null;
        std.debug.print("{t} {?s}\n", .{ err, real_name });
    };
}

pub fn main() !void {
    std.debug.print("{?s}\n", .{lib.apigen.unknownErrorName()});
    for (0..3) |which| report(@intCast(which));
    (try std.Thread.spawn(.{}, report, .{3})).join();
    std.debug.print("{?s}\n", .{lib.apigen.unknownErrorName()});
    for (4..6) |which| report(@intCast(which));
    std.debug.print("{s} {s}\n", .{ lib.nameOf(error.InTheApi), lib.nameOf(error.OnlyInTheConsumer) });
}
