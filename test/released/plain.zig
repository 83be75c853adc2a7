//! Uses everything that crosses in wire 2 as it did in wire 1.
const std = @import("std");
const lib = @import("lib");

pub const panic = std.debug.no_panic;

pub export fn main() c_int {
    run() catch return 1;
    return 0;
}

fn run() !void {
    show("flip", lib.flip(.{ .x = 1, .y = 2 }).x);
    show("rate", @intFromEnum(try lib.rate(60)));
    show("refused", @intFromBool(lib.rate(200) == error.TooHigh));

    var last: lib.Node = .{ .value = 4 };
    show("sum", lib.sum(&.{ .value = 5, .next = &last }));
    var parent: lib.Parent = .{ .age = 40 };
    show("gap", lib.gap(&.{ .parent = &parent, .age = 10 }));
    show("accept", lib.accept(.{ .weight = 3, .visit = weigh }));
    const side: u32 = 6;
    show("area", lib.area(.{ .context = &side, .vtable = &.{ .area = square } }));

    var stack: lib.Stack = .{ .gpa = .init(std.heap.c_allocator) };
    try lib.push(&stack, 8);
    show("push", stack.items[0]);
    stack.gpa.get().free(stack.items);
    show("bump", lib.bump(try lib.newCounter(std.heap.c_allocator)));
}

fn weigh(visitor: lib.Visitor, amount: u32) u32 {
    return visitor.weight * amount;
}

fn square(context: *const anyopaque) u32 {
    const side: *const u32 = @ptrCast(@alignCast(context));
    return side.* * side.*;
}

fn show(name: [*:0]const u8, value: i64) void {
    _ = std.c.printf("%s=%lld ", name, value);
}
