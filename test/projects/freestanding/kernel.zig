//! A kernel with no libc and no system loader. A few Linux system calls stand in for its hardware.
const std = @import("std");
const loader = @import("loader.zig");

var pages: u32 = 0;

/// @api
pub fn allocate(count: u32) !u32 {
    if (pages + count > 8) return error.OutOfPages;
    pages += count;
    return count;
}

/// @api
pub fn print(text: []const u8) void {
    _ = loader.system(1, .{ 1, @intFromPtr(text.ptr), text.len, 0 });
}

/// @api
pub fn console() *std.Io.Writer {
    return &console_writer;
}

var console_writer: std.Io.Writer = .{ .vtable = &.{ .drain = drainToConsole }, .buffer = &.{} };

fn drainToConsole(_: *std.Io.Writer, data: []const []const u8, _: usize) std.Io.Writer.Error!usize {
    if (std.mem.findScalar(u8, data[0], 0) != null) return error.WriteFailed;
    print(data[0]);
    return data[0].len;
}

/// @api
pub fn describe(out: *std.Io.Writer) !void {
    try out.print("{d} pages in use", .{pages});
}

pub const Device = struct {
    name: []const u8,
    probe: *const fn (*Device, port: u16) error{NoDevice}!u32,
};

/// @api
pub fn attach(device: *Device) void {
    var buffer: [64]u8 = undefined;
    print(std.fmt.bufPrint(&buffer, "{s}: {!d} {!d}\n", .{ device.name, device.probe(device, 3), device.probe(device, 0) }) catch @trap());
}

pub export fn _start() callconv(.naked) noreturn {
    asm volatile ("callq *%[boot]"
        :
        : [boot] "r" (&boot),
    );
}

pub export fn interrupt() callconv(.naked) void {
    asm volatile ("iretq");
}

fn boot() callconv(.c) noreturn {
    _ = allocate(2) catch @trap();
    loader.load("driver.o", "driver_start")();
    var buffer: [32]u8 = undefined;
    print(std.fmt.bufPrint(&buffer, "kernel: {d} pages\n", .{pages}) catch @trap());
    _ = loader.system(60, @splat(0));
    unreachable;
}
