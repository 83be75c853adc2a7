//! A toy kernel. Its drivers are libraries that call it, and all share its one table of devices.
const std = @import("std");
const loader = @import("loader.zig");

pub const block_size = 16;
pub const Block = [block_size]u8;

/// What a driver implements. The kernel links these into a list, so each must be a global.
pub const Device = struct {
    pub const Error = error{ NoSuchBlock, ReadOnly };

    name: []const u8,
    read: *const fn (index: usize) Error!Block,
    write: *const fn (index: usize, block: Block) Error!void = refuseWrite,
    next: ?*Device = null,
};

fn refuseWrite(_: usize, _: Block) Device.Error!void {
    return error.ReadOnly;
}

var devices: ?*Device = null;
var memory: [8]Block = @splat(@splat(0));
var console: *std.Io.Writer = undefined;

/// How many blocks of memory have been given out.
/// @api
pub var blocks_used: usize = 0;

/// Gives out zeroed memory, for ever.
/// @api
pub fn allocateBlocks(count: usize) ![]Block {
    if (count > memory.len - blocks_used) return error.OutOfMemory;
    defer blocks_used += count;
    return memory[blocks_used..][0..count];
}

/// Adds a device, which the kernel keeps.
/// @api
pub fn register(device: *Device) !void {
    if (find(device.name) != null) return error.NameTaken;
    device.next = devices;
    devices = device;
}

/// Where drivers write their messages.
/// @api
pub fn log() *std.Io.Writer {
    return console;
}

fn find(name: []const u8) ?*Device {
    var next = devices;
    while (next) |device| : (next = device.next) if (std.mem.eql(u8, device.name, name)) return device;
    return null;
}

pub fn main(init: std.process.Init) !void {
    var buffer: [256]u8 = undefined;
    var stdout = std.Io.File.stdout().writerStreaming(init.io, &buffer);
    console = &stdout.interface;
    defer console.flush() catch {};

    _ = try allocateBlocks(2);
    try console.print("kernel: {d} blocks in use\n", .{blocks_used});

    const arguments = try init.minimal.args.toSlice(init.arena.allocator());
    for (arguments[1..]) |path| {
        const start = try loader.load(init.gpa, path);
        if (!start()) return error.DriverFailed;
    }
    try console.print("kernel: {d} blocks in use\n", .{blocks_used});

    const disk = find("ram0") orelse return error.NoDisk;
    try disk.write(1, "hello, ram disk!".*);
    try console.print("kernel: block 1 of ram0 holds \"{s}\"\n", .{&try disk.read(1)});
    if (disk.read(99)) |_| {} else |err| try console.print("kernel: block 99 of ram0: {t}\n", .{err});
    const zero = find("zero") orelse return error.NoDisk;
    zero.write(0, @splat(1)) catch |err| try console.print("kernel: writing to zero: {t}\n", .{err});
}
