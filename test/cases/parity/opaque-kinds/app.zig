const print = @import("std").debug.print;
const lib = @import("lib");

fn show(node: *lib.Node) void {
    print("{d} ", .{node.value()});
}

pub fn main() void {
    var cursor = lib.start();
    print("{} ", .{cursor.state.isBusy()});
    lib.seek(&cursor, 2);
    lib.each(show);
    print("{} {d} {}\n", .{ cursor.state.isBusy(), lib.sum(&.{ cursor.node, lib.Node.at(1).? }), lib.Node.at(lib.Node.capacity) == null });
}
