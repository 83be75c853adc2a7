//! Structs that both sides point to, holding things that are valid in one binary only.
//! @api(all)
const std = @import("std");
const Allocator = std.mem.Allocator;

pub const Queue = struct {
    gpa: Allocator,
    items: []u32 = &.{},
    on_push: ?*const fn (item: u32) error{Refused}!void = null,
    last_error: ?error{ Refused, OutOfMemory } = null,

    pub fn init(gpa: Allocator) Queue {
        return .{ .gpa = gpa };
    }
    pub fn deinit(queue: *Queue) void {
        queue.gpa.free(queue.items);
    }
    pub fn watch(queue: *Queue, on_push: *const fn (item: u32) error{Refused}!void) void {
        queue.on_push = on_push;
    }
    pub fn push(queue: *Queue, item: u32) void {
        queue.tryPush(item) catch |err| {
            queue.last_error = err;
        };
    }
    fn tryPush(queue: *Queue, item: u32) !void {
        if (queue.on_push) |on_push| try on_push(item);
        queue.items = try queue.gpa.realloc(queue.items, queue.items.len + 1);
        queue.items[queue.items.len - 1] = item + @as(u32, "SECRET".len);
    }

    /// The same type by value.
    pub fn lastError(queue: Queue) ?error{ Refused, OutOfMemory } {
        return queue.last_error;
    }
    pub fn allocator(queue: *const Queue) Allocator {
        return queue.gpa;
    }
};

/// Holds its queues inside another struct and an array.
pub const Lanes = struct {
    queues: [2]Queue,

    pub fn total(lanes: *const Lanes) usize {
        return lengths(&lanes.queues);
    }
};

pub fn lengths(queues: []const Queue) usize {
    var sum: usize = 0;
    for (queues) |queue| sum += queue.items.len;
    return sum;
}

pub fn alignedCopy(gpa: Allocator, text: []const u8) Allocator.Error![]align(256) u8 {
    const first = try gpa.alignedAlloc(u8, .fromByteUnits(256), 1);
    const grown = try gpa.realloc(first, text.len);
    @memcpy(grown, text);
    return grown;
}
