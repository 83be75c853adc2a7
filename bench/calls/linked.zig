//! `linked CASE WAY COUNT` makes COUNT calls, through the generated API or by hand.
const std = @import("std");
const c = @import("c_types.zig");
const lib = @import("lib");

extern fn hand_mix(u32, u64) u64;
extern fn hand_ends([*]const u8, usize) usize;
extern fn hand_scale(lib.Vec3, f32) lib.Vec3;
extern fn hand_churn(*c.Allocator, usize) void;
extern fn hand_spill(*const c.Sink, usize) void;

const Case = enum { scalars, slice, @"struct", allocator, writer };
const Way = enum { generated, by_hand };

pub fn main(init: std.process.Init.Minimal) void {
    const args = init.args.vector;
    const count = std.fmt.parseInt(u32, std.mem.span(args[3]), 10) catch unreachable;
    const result = switch (std.meta.stringToEnum(Case, std.mem.span(args[1])).?) {
        inline else => |case| switch (std.meta.stringToEnum(Way, std.mem.span(args[2])).?) {
            inline else => |way| @call(.never_inline, @field(cases, @tagName(case)), .{ way == .by_hand, count }),
        },
    };
    _ = std.c.printf("%llu\n", result);
}

const cases = struct {
    fn scalars(comptime by_hand: bool, count: u32) u64 {
        var sum: u64 = 0;
        for (0..count) |i| sum = if (by_hand) hand_mix(@intCast(i), sum) else lib.mix(@intCast(i), sum);
        return sum;
    }

    fn slice(comptime by_hand: bool, count: u32) u64 {
        var sum: u64 = 0;
        for (0..count) |i| {
            const text = "abcdefgh"[0 .. i % 8 + 1];
            sum += if (by_hand) hand_ends(text.ptr, text.len) else lib.ends(text);
        }
        return sum;
    }

    fn @"struct"(comptime by_hand: bool, count: u32) u64 {
        var v: lib.Vec3 = .{ .x = 1, .y = 2, .z = 3 };
        for (0..count) |_| v = if (by_hand) hand_scale(v, -1) else lib.scale(v, -1);
        return @intFromFloat(@abs(v.x + v.y + v.z));
    }

    fn allocator(comptime by_hand: bool, count: u32) u64 {
        var memory: [256]u8 = undefined;
        var fixed: std.heap.FixedBufferAllocator = .init(&memory);
        var gpa = fixed.allocator();
        var table: c.Allocator = .{ .context = &gpa, .alloc = alloc, .free = free };
        if (by_hand) hand_churn(&table, count) else lib.churn(gpa, count);
        return fixed.end_index;
    }

    fn writer(comptime by_hand: bool, count: u32) u64 {
        var buffer: [4096]u8 = undefined;
        var sink: std.Io.Writer.Discarding = .init(&buffer);
        if (by_hand) hand_spill(&.{ .context = &sink.writer, .write = write }, count) else lib.spill(&sink.writer, count);
        return sink.fullCount();
    }
};

fn alloc(context: *anyopaque, len: usize, alignment: u8, return_address: usize) callconv(.c) ?[*]u8 {
    const gpa: *std.mem.Allocator = @ptrCast(@alignCast(context));
    return gpa.rawAlloc(len, @enumFromInt(alignment), return_address);
}

fn free(context: *anyopaque, memory: [*]u8, len: usize, alignment: u8, return_address: usize) callconv(.c) void {
    const gpa: *std.mem.Allocator = @ptrCast(@alignCast(context));
    gpa.rawFree(memory[0..len], @enumFromInt(alignment), return_address);
}

fn write(context: *anyopaque, bytes: [*]const u8, len: usize) callconv(.c) bool {
    @as(*std.Io.Writer, @ptrCast(@alignCast(context))).writeAll(bytes[0..len]) catch return false;
    return true;
}
