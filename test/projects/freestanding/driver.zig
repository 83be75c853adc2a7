const kernel = @import("kernel");

export fn driver_start() void {
    const count = kernel.allocate(3) catch return;
    kernel.print("driver: got ");
    kernel.print(&.{'0' + @as(u8, @intCast(count))});
    _ = kernel.allocate(100) catch |err| {
        kernel.print(", then ");
        kernel.print(@errorName(err));
    };
    kernel.print("\n");
}
