//! A disk in the kernel's memory.
const kernel = @import("kernel");

var blocks: []kernel.Block = &.{};

var disk: kernel.Device = .{ .name = "ram0", .read = .init(read), .write = .init(write) };
var zero: kernel.Device = .{ .name = "zero", .read = .init(readZeros) };

export fn driver_start() bool {
    start() catch |err| {
        kernel.log().print("ramdisk: {t}\n", .{err}) catch {};
        return false;
    };
    return true;
}

fn start() !void {
    // As much as is left of what it asks for.
    var wanted: usize = 16;
    blocks = while (wanted > 0) : (wanted /= 2) {
        break kernel.allocateBlocks(wanted) catch |err| switch (err) {
            error.OutOfMemory => continue,
        };
    } else return error.OutOfMemory;

    try kernel.register(&disk);
    try kernel.register(&zero);
    try kernel.log().print("ramdisk: took {d} blocks, and sees {d} in use\n", .{ blocks.len, kernel.blocks_used().* });
}

fn read(index: usize) kernel.Device.Error!kernel.Block {
    return if (index < blocks.len) blocks[index] else error.NoSuchBlock;
}

fn readZeros(_: usize) kernel.Device.Error!kernel.Block {
    return @splat(0);
}

fn write(index: usize, block: kernel.Block) kernel.Device.Error!void {
    if (index >= blocks.len) return error.NoSuchBlock;
    blocks[index] = block;
}
