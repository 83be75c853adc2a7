const std = @import("std");
const audio = @import("audio");
const engine = @import("engine");

pub fn main() !void {
    std.debug.print("title {s}\n", .{engine.title()});
    std.debug.print("volume {d} {d} {!d}\n", .{ try engine.decode(2), try audio.louder(1), engine.decode(6) });
    std.debug.print("c {d}, ticks {d}, {t}\n", .{ engine.fromC(2), engine.tick(), engine.favourite() });
    std.debug.print("{s}\n", .{@typeName(@typeInfo(@TypeOf(engine.decode(0))).error_union.error_set)});
}
