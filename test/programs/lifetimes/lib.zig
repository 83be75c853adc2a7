const std = @import("std");

pub const apigen_options = .{ .reloadable = true };

const build = 1; // variant second:const build = 2;

/// @api(reset)
var bytes: [64]u8 = undefined;
/// @api(reset)
var frame: std.heap.FixedBufferAllocator = undefined;
/// @api(reset)
var calls: u32 = 0;

pub const World = struct {
    on_step: *const fn (u32) anyerror!void,

    /// @api
    pub fn step(world: *World) anyerror!u32 {
        try world.on_step(build);
        return build;
    }
};

/// @api
pub fn version() u32 {
    calls += 1;
    return 10 * build + calls;
}

/// @api
pub fn frameAllocator() std.mem.Allocator {
    frame = .init(&bytes);
    return frame.allocator();
}

pub const Scale = *const fn (u8, f64, u64) error{Zero}!f64;

/// @api
pub fn scaler() Scale {
    return struct {
        fn scale(a: u8, b: f64, c: u64) error{Zero}!f64 {
            return if (a == 0) error.Zero else b * @as(f64, @floatFromInt(a * c * build));
        }
    }.scale;
}

/// @api
pub fn isScaler(given: Scale) bool {
    return given == scaler();
}

/// @api
pub fn leak(gpa: std.mem.Allocator) void {
    _ = gpa.alloc(u8, 4) catch {}; // LEAKED HERE
}

extern "c" fn atexit(*const fn () callconv(.c) void) c_int;

/// @api
pub fn sayGoodbyeAtExit() void {
    _ = atexit(struct {
        fn goodbye() callconv(.c) void {
            std.debug.print("goodbye {d}\n", .{build});
        }
    }.goodbye);
}
