//! Prints where each node of the compiler's own tree starts and ends, on one line for each file that is named.
const std = @import("std");

pub fn main(init: std.process.Init) !void {
    var buffer: [4096]u8 = undefined;
    var stdout = std.Io.File.stdout().writerStreaming(init.io, &buffer);
    const out = &stdout.interface;
    for ((try init.minimal.args.toSlice(init.arena.allocator()))[1..]) |path| {
        const text = try std.Io.Dir.cwd().readFileAllocOptions(init.io, path, init.gpa, .unlimited, .of(u8), 0);
        defer init.gpa.free(text);
        var tree = try std.zig.Ast.parse(init.gpa, text, if (@hasDecl(std.zig.Ast, "ParseOptions")) .{} else .zig);
        defer tree.deinit(init.gpa);
        if (tree.errors.len > 0) return error.NotZig;
        for (1..tree.nodes.len) |index| {
            const node: std.zig.Ast.Node.Index = @enumFromInt(index);
            const last = tree.lastToken(node);
            const end = tree.tokenStart(last) + tree.tokenSlice(last).len;
            try out.print("{t}:{d}-{d} ", .{ tree.nodeTag(node), tree.tokenStart(tree.firstToken(node)), end });
        }
        try out.writeByte('\n');
    }
    try out.flush();
}
