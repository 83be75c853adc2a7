const print = @import("std").debug.print;
const lib = @import("lib");

pub fn main() void {
    // Named first, so that this binary's numbers differ from the library's.
    for ([_]anyerror{ error.Mine, error.@"out of toner", error.Empty }) |err| print("{t}\n", .{err});

    for ([_]lib.Job{ .{ .id = 1, .pages = 3 }, .{ .id = 2, .pages = error.Jammed }, .{ .id = 3, .fault = error.Empty } }) |job| {
        const outcome = lib.run(job);
        print("{any} {s}\n", .{ outcome, lib.explain(outcome) });
    }
    print("{any} {t}\n", .{ lib.reverse(.{ error.Jammed, null, error.Empty }), lib.worsen(error.Empty) });
    print("{any} {any}\n", .{ lib.split(error.Empty), lib.split(9) });
    for (0..4) |depth| print("{any}\n", .{lib.layered(@intCast(depth))});
    for ([_]u8{ 0, 2, 9 }) |n| {
        if (lib.countdown(n)) |left| print("{d}\n", .{left}) else |err| switch (err) {
            error.Bottom, error.Overflow => print("{t}\n", .{err}),
        }
    }
    lib.byMode(true) catch |err| print("{}\n", .{@as(anyerror, err) == error.Checked or @as(anyerror, err) == error.Unchecked});
}
