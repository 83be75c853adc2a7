const Tree = @This();
const Forest = @import("../lib.zig").Forest;

pub const Leaf = @import("Leaf.zig");

leaf: Leaf,
forest: ?*const Forest = null,

/// @api
pub fn init(size: u32) Tree {
    return .{ .leaf = .{ .size = size } };
}
