const std = @import("std");
const kernel = @import("kernel");

var uart: kernel.Device = .{ .name = "uart", .probe = .init(probe) };

fn probe(_: *kernel.Device, port: u16) error{NoDevice}!u32 {
    return if (port == 0) error.NoDevice else 2 * port;
}

export fn driver_start() void {
    kernel.attach(&uart);
    const count = kernel.allocate(3) catch return;
    kernel.print("driver: got ");
    kernel.print(&.{'0' + @as(u8, @intCast(count))});
    _ = kernel.allocate(100) catch |err| {
        kernel.print(", then ");
        kernel.print(@errorName(err));
    };
    var buffer: [7]u8 = undefined;
    var short: std.Io.Writer = .fixed(&buffer);
    kernel.describe(&short) catch |err| kernel.console().print("; {s}: {t}", .{ short.buffered(), err }) catch return;
    kernel.console().writeByte(0) catch |err| kernel.console().print(", {t}\n", .{err}) catch return;
}
