const std = @import("std");

pub const Error = error{ NoDevice, Unsupported, Busy };

pub const Operations = struct {
    read: *const fn (*anyopaque, offset: u32) Error!u32,
    flush: ?*const fn (*anyopaque) Error!void = null,
};

pub const Driver = struct {
    name: []const u8,
    probe: *const fn (*Driver, a: u8, b: f64, c: u64, d: u64, e: f32, f: u64, g: u64, h: []const u8) Error!f64,
    remove: *const fn (*Driver) Error!void = &cannotRemove,
    suspend_now: ?*const fn (*Driver) Error!u32 = countSuspends,
    operations: *const Operations,
    hooks: [2]?*const fn (u32) anyerror!u32 = @splat(null),
    gpa: std.mem.Allocator,
};

/// @api
pub fn cannotRemove(_: *Driver) Error!void {
    return error.Unsupported;
}

var suspends: u32 = 0;

fn countSuspends(_: *Driver) Error!u32 {
    suspends += 1;
    return if (suspends > 1) error.Busy else suspends;
}

/// @api
pub fn exercise(driver: *Driver, out: []u8) ![]const u8 {
    const memory = try driver.gpa.alloc(u8, 3);
    defer driver.gpa.free(memory);
    return std.fmt.bufPrint(out, "{!d} {!d} {!} {!} {!} {!} {!} {!}", .{
        driver.probe(driver, 1, 2.5, 3, 4, 5.25, 6, 7, "eight"),
        driver.probe(driver, 0, 0, 0, 0, 0, 0, 0, ""),
        driver.remove(driver),
        driver.suspend_now.?(driver),
        driver.suspend_now.?(driver),
        driver.operations.read(driver, 2),
        driver.operations.read(driver, 9),
        driver.hooks[1].?(4),
    });
}

/// @api
pub fn hasHook(driver: *Driver, hook: *const fn (u32) anyerror!u32) bool {
    return driver.hooks[1] == hook;
}
