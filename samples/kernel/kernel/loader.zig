//! Loads drivers with the system's loader, which binds their calls to this executable.
//! A kernel with no system below it binds them itself, with `@import("apigen").manifest().lookup(name)`.
const std = @import("std");
const builtin = @import("builtin");

const Start = *const fn () callconv(.c) bool;
const start_symbol = "driver_start";

extern "kernel32" fn LoadLibraryW(path: [*:0]const u16) callconv(.winapi) ?*anyopaque;
extern "kernel32" fn GetProcAddress(library: *anyopaque, name: [*:0]const u8) callconv(.winapi) ?*anyopaque;

/// Returns the driver's entry point. The driver stays loaded.
pub fn load(gpa: std.mem.Allocator, path: [:0]const u8) !Start {
    const start = if (builtin.os.tag == .windows) start: {
        const wide_path = try std.unicode.wtf8ToWtf16LeAllocZ(gpa, path);
        defer gpa.free(wide_path);
        break :start GetProcAddress(LoadLibraryW(wide_path) orelse return error.CannotLoad, start_symbol);
    } else start: {
        // Binding every symbol now refuses a driver that was built for other types, before it runs.
        const library = std.c.dlopen(path, .{ .NOW = true }) orelse {
            std.log.err("{s}", .{std.c.dlerror().?});
            return error.CannotLoad;
        };
        break :start std.c.dlsym(library, start_symbol);
    };
    return @ptrCast(@alignCast(start orelse return error.NotADriver));
}
