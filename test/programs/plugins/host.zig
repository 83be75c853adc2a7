//! Opens every plugin that it is given at once, and then uses each.
const std = @import("std");
const print = std.debug.print;
const apigen = @import("exports").apigen_runtime;
const lib = @import("lib");

pub fn main(init: std.process.Init) !void {
    const gpa = init.arena.allocator();
    var plugins: std.ArrayList(apigen.Plugin(lib.Decoder)) = .empty;
    for ((try init.minimal.args.toSlice(gpa))[1..]) |path| {
        var diagnostic: apigen.Diagnostic = .{};
        try plugins.append(gpa, apigen.Plugin(lib.Decoder).open(init.io, path, &diagnostic) catch |err| {
            print("{t} {f}\n", .{ err, diagnostic });
            continue;
        });
        var second = apigen.Plugin(lib.v2.Decoder).open(init.io, path, null) catch continue;
        defer second.close();
        print("width {d}\n", .{second.api.width()});
    }

    var session: lib.Session = .{};
    for (plugins.items, 1..) |plugin, times| {
        const api = plugin.api;
        for (0..times) |_| print("{!s} ", .{api.decode(gpa, "Ab", &session)});
        const hint = if (@hasField(lib.Decoder, "hint")) if (api.hint) |given| given() else "no hint" else "not asked";
        print("{s} {!s} {d} {s}\n", .{ api.name, api.decode(gpa, "", &session), api.count(), hint });
    }
    for (plugins.items) |*plugin| plugin.close();
    print("{d} notes, {d} slots\n", .{ session.notes, apigen.bridgeSlotsInUse() });
}
