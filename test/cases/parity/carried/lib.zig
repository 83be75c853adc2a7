//! Bodies that are compiled into the consumer, and what they bring along.
//! @api(all)
const std = @import("std");

var issued: u32 = 0;

const multiplier = 31;
const Pair = struct { u32, u32 };
const SECRET_unused = 1;

pub const squares = table(5);

fn table(comptime n: usize) [n]u32 {
    var result: [n]u32 = undefined;
    for (&result, 0..) |*slot, i| slot.* = i * i;
    return result;
}

/// Touches no state, so it is copied for `fold`.
fn mix(pair: Pair) u32 {
    return pair[0] *% multiplier +% pair[1];
}

pub fn issue() u32 {
    issued += "SECRET".len;
    return issued;
}

pub fn fold(values: anytype) u32 {
    var hash = issue();
    inline for (values) |value| hash = mix(.{ hash, value });
    return hash;
}

/// The field, the label and the string are spelt like the variable, and are not it.
pub inline fn lookalikes() usize {
    const record = .{ .issued = "issued" };
    return issued: {
        break :issued record.issued.len;
    };
}

pub fn largest(comptime T: type, values: []const T) T {
    return std.mem.max(T, values);
}

pub fn Ring(comptime T: type, comptime n: usize) type {
    return struct {
        items: [n]T = @splat(0),
        head: usize = 0,

        pub fn push(ring: *@This(), item: T) void {
            ring.items[ring.head % n] = item;
            ring.head += 1;
        }
    };
}

pub fn refill(ring: *Ring(u32, 2)) void {
    ring.push(issue());
}
