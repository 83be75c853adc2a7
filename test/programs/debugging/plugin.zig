const std = @import("std");

pub fn run(fails: bool) void {
    if (fails) @panic("in the plugin");
    std.log.scoped(.store).warn("a scope of the host's", .{});
    std.log.scoped(.own).warn("a scope of the plugin's", .{});
    std.log.scoped(.own).info("hidden", .{});
    var addresses: [4]usize = undefined;
    _ = std.debug.captureCurrentStackTrace(.{}, &addresses);
}
