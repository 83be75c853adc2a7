const std = @import("std");
const print = std.debug.print;
const lib = @import("lib");

fn refuseOdd(item: u32) error{Refused}!void {
    if (item % 2 == 1) return error.Refused;
}

pub fn main() !void {
    const gpa = std.heap.c_allocator;
    var lanes: lib.Lanes = .{ .queues = .{ .init(gpa), .init(.failing) } };
    defer for (&lanes.queues) |*queue| queue.deinit();

    lanes.queues[0].watch(refuseOdd);
    for (&lanes.queues) |*queue| {
        for (0..6) |item| queue.push(@intCast(item));
        print("{any} {any}\n", .{ queue.items, queue.lastError() });
    }
    print("{d} {d} {}\n", .{ lanes.total(), lib.lengths(lanes.queues[1..]), lanes.queues[0].allocator().vtable == gpa.vtable });

    const copy = try lib.alignedCopy(gpa, "aligned");
    defer gpa.free(copy);
    print("{s} {d}\n", .{ copy, @intFromPtr(copy.ptr) % 256 });
}
