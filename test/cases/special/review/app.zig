//! Uses all of the API as strictly as a consumer may. It keeps `std` out, to compile in a moment.
const lib = @import("lib");

pub const panic = @import("std").debug.no_panic;

extern "c" fn printf([*:0]const u8, ...) c_int;

fn show(value: i64) void {
    _ = printf("%lld\n", value);
}

fn volume(width: u32, depth: u32) u32 {
    return width * 100 + depth;
}

pub export fn main() c_int {
    var number: u32 = 9;
    _ = &number;
    show(lib.max_players);
    show(lib.banner[0]);
    show(@as(u32, lib.add(number, 2)));
    show(lib.subtract(number, 2));
    show((lib.Point{}).x);
    show(lib.height(&.{ .at = .{ .x = 5, .y = 6 } }));
    show(lib.initial(.{ .bytes = @as([8]u8, @splat(4)) }));
    show(switch (lib.louder(.low)) {
        .low => 1,
        .high => 2,
    });
    show(switch (lib.Style.bold) {
        .plain => 1,
        .bold => 2,
    });
    show((lib.Margins{ .left = 3 }).right);
    show(lib.open(@as(lib.Id, 0)) catch |err| switch (err) {
        error.Missing => 1,
        error.Busy => 2,
    });
    show(lib.digit('7') catch |err| switch (err) {
        error.TooHigh => 0,
    });
    show(lib.seedOf(@as(*lib.World, lib.start())));
    show(@as(*u32, lib.frames()).*);
    show(lib.larger(.{ .first = 1, .second = 2 }));
    show((lib.Pair(u8){ .first = 3, .second = 4 }).sum());
    show(lib.measure(volume));
    show(lib.priorityOf(.{ .context = &number, .notify = null }));
    lib.fail() catch |err| show(@errorName(err)[0]);
    show(lib.version());
    show(@as(*const fn (i32) callconv(.c) i32, &lib.negate)(3));
    show(@intCast(lib.text.length("abc")));
    show(comptime lib.twice(4));
    show(lib.half(number) catch |err| switch (err) {
        error.Zero => 0,
    });
    return 0;
}
