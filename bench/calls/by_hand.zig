//! The same library, exported by hand.
const std = @import("std");
const c = @import("c_types.zig");
const lib = @import("lib.zig");

export fn hand_mix(a: u32, b: u64) u64 {
    return lib.mix(a, b);
}

export fn hand_ends(text: [*]const u8, len: usize) usize {
    return lib.ends(text[0..len]);
}

export fn hand_scale(v: lib.Vec3, by: f32) lib.Vec3 {
    return lib.scale(v, by);
}

export fn hand_churn(allocator: *c.Allocator, count: usize) void {
    var gpa: std.mem.Allocator = .{ .ptr = allocator, .vtable = &.{
        .alloc = alloc,
        .free = free,
        .resize = std.mem.Allocator.noResize,
        .remap = std.mem.Allocator.noRemap,
    } };
    // Real code is not compiled for one allocator.
    std.mem.doNotOptimizeAway(&gpa);
    lib.churn(gpa, count);
}

fn alloc(erased: *anyopaque, len: usize, alignment: std.mem.Alignment, return_address: usize) ?[*]u8 {
    const allocator: *c.Allocator = @ptrCast(@alignCast(erased));
    return allocator.alloc(allocator.context, len, @intFromEnum(alignment), return_address);
}

fn free(erased: *anyopaque, memory: []u8, alignment: std.mem.Alignment, return_address: usize) void {
    const allocator: *c.Allocator = @ptrCast(@alignCast(erased));
    allocator.free(allocator.context, memory.ptr, memory.len, @intFromEnum(alignment), return_address);
}

/// With a `capacity` of zero every write crosses, as it must if the caller goes on using its writer.
export fn hand_spill(sink: *const c.Sink, count: usize) void {
    var buffer: [4096]u8 = undefined;
    var adapter: Adapter = .{ .sink = sink, .interface = .{ .vtable = &.{ .drain = Adapter.drain }, .buffer = &buffer } };
    std.mem.doNotOptimizeAway(&adapter);
    lib.spill(&adapter.interface, count);
    adapter.interface.flush() catch {};
}

const Adapter = struct {
    sink: *const c.Sink,
    interface: std.Io.Writer,

    fn drain(writer: *std.Io.Writer, data: []const []const u8, _: usize) std.Io.Writer.Error!usize {
        const sink = @as(*Adapter, @fieldParentPtr("interface", writer)).sink;
        if (writer.end > 0 and !sink.write(sink.context, writer.buffer.ptr, writer.end)) return error.WriteFailed;
        writer.end = 0;
        return if (sink.write(sink.context, data[0].ptr, data[0].len)) data[0].len else error.WriteFailed;
    }
};
