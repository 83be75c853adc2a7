const Tree = @import("Tree.zig");

size: u32,
tree: ?*const Tree = null,

/// @api
pub fn firstInForest(leaf: *const @This()) u32 {
    return leaf.tree.?.forest.?.first.leaf.size;
}
