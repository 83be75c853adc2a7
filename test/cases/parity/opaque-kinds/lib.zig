//! Opaque types of each kind, wherever a pointer to one can be.
//! @api(all)

const Payload = union { SECRET_int: u32, SECRET_error: anyerror };

/// @api(opaque)
pub const Node = struct {
    SECRET_payload: Payload,
    SECRET_next: ?*Node = null,

    pub const capacity = 3;

    pub fn at(index: usize) ?*Node {
        return if (index < capacity) &nodes[index] else null;
    }
    pub fn value(node: *const Node) u32 {
        return node.SECRET_payload.SECRET_int;
    }
};

/// @api(opaque)
pub const State = union(enum) {
    SECRET_idle,
    SECRET_busy: u21,

    pub fn isBusy(self: *const State) bool {
        return self.* == .SECRET_busy;
    }
};

pub const Cursor = struct { node: *Node, state: *const State };

var nodes: [Node.capacity]Node = .{
    .{ .SECRET_payload = .{ .SECRET_int = 1 } },
    .{ .SECRET_payload = .{ .SECRET_int = 20 } },
    .{ .SECRET_payload = .{ .SECRET_int = 300 } },
};
var state: State = .SECRET_idle;

pub fn seek(cursor: *Cursor, index: usize) void {
    state = .{ .SECRET_busy = @intCast(index) };
    cursor.node = &nodes[index];
}
pub fn start() Cursor {
    return .{ .node = &nodes[0], .state = &state };
}
pub fn sum(some: []const *const Node) u32 {
    var total: u32 = 0;
    for (some) |node| total += node.value();
    return total;
}
pub fn each(visit: *const fn (node: *Node) void) void {
    for (&nodes) |*node| visit(node);
}
