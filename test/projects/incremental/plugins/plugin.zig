const std = @import("std");
const host = @import("host");

pub fn greet(writer: *std.Io.Writer, guest: *const host.Guest) std.Io.Writer.Error!void {
    std.log.warn("greeting", .{});
    try writer.print("hello {d}", .{guest.age + host.bonus()});
}

pub fn crash() void {
    @panic("in the plugin");
}

// More declarations.
