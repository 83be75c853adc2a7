const std = @import("std");
const host = @import("host");
const root = @import("root");

pub const std_options: std.Options = .{ .fmt_max_depth = 11 };
pub const apigen_options = .{ .function_slots = 7, .errors = error{Mine} };

pub fn panic(_: []const u8, _: ?*std.builtin.StackTrace, _: ?usize) noreturn {
    @trap();
}

pub fn greet() []const u8 {
    _ = host.bump();
    return std.fmt.comptimePrint("depth {d}, slots {d}, own panic {}, loads {s}:", .{
        std.options.fmt_max_depth,
        root.apigen_options.function_slots,
        &root.panic == &panic,
        root.apigen_options.load[0],
    });
}

pub const old = struct {
    pub const counter = struct {
        pub fn count() u32 {
            return host.bump();
        }
    };
};
