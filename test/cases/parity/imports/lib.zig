//! Cycles, aliases, embedded files, and offered functions that no public path leads to.
const counters = @import("internal/counters.zig");
const Tree = @import("tree/Tree.zig");

pub const Forest = struct { first: *Tree };
pub const Leaf = Tree.Leaf;
pub const SameLeaf = @import("tree/../tree/Leaf.zig");
pub const plant = sow;
pub const itself = @This();
pub const greeting = @embedFile("data/greeting.txt");

const sow = Tree.init;
const key = @embedFile("data/key.txt");

const Receipt = struct {
    total: u32,

    /// @api
    pub fn doubled(receipt: Receipt) u32 {
        return receipt.total * 2;
    }
};

/// @api
pub fn buy() Receipt {
    return .{ .total = key.len };
}

/// @api
pub fn counter() counters.Counter {
    return .{ .step = 3 };
}

/// @api
pub inline fn ticket() u32 {
    return counters.next();
}

test "SECRET: tests are not part of the API" {
    _ = @import("internal/tests.zig");
}
