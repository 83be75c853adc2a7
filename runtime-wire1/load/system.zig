//! The operating system's loader. `std.DynLib` has none for Windows, and drops the loader's message.
const std = @import("std");
const builtin = @import("builtin");
const report = @import("report.zig");

pub const Handle = *anyopaque;

pub const open = if (builtin.os.tag == .windows) windows.open else posix.open;
pub const find = if (builtin.os.tag == .windows) windows.find else posix.find;
pub const close = if (builtin.os.tag == .windows) windows.close else posix.close;

/// Deletes a file if it can. `Dir.deleteFile` uses a Windows call that wine does not have.
pub fn delete(io: std.Io, path: []const u8) void {
    if (builtin.os.tag != .windows) return std.Io.Dir.cwd().deleteFile(io, path) catch {};
    var wide: windows.Path = undefined;
    if (windows.widen(&wide, path)) _ = windows.DeleteFileW(&wide);
}

const posix = struct {
    fn open(path: []const u8, diagnostic: ?*report.Diagnostic) report.Error!Handle {
        if (!builtin.link_libc and !builtin.os.tag.isDarwin()) @compileError("loading a library needs the system's loader, so link libc");
        // Without a slash, the loader would search for the name.
        const prefix = if (std.mem.findScalar(u8, path, '/') == null) "./" else "";
        var buffer: [std.fs.max_path_bytes]u8 = undefined;
        const terminated = std.fmt.bufPrint(&buffer, "{s}{s}\x00", .{ prefix, path }) catch
            return report.fail(diagnostic, error.CannotLoad, "the path is too long", .{});
        const mode: std.c.RTLD = if (builtin.os.tag.isDarwin()) .{ .NOW = true, .LOCAL = true } else .{ .NOW = true };
        return std.c.dlopen(@ptrCast(terminated.ptr), mode) orelse
            report.fail(diagnostic, error.CannotLoad, "{s}", .{@as(?[*:0]const u8, std.c.dlerror()) orelse "the loader gave no reason"});
    }

    fn find(handle: Handle, name: [*:0]const u8) ?*const anyopaque {
        return std.c.dlsym(handle, name);
    }

    fn close(handle: Handle) void {
        _ = std.c.dlclose(handle);
    }
};

const windows = struct {
    extern "kernel32" fn LoadLibraryExW(path: [*:0]const u16, file: ?*anyopaque, flags: u32) callconv(.winapi) ?Handle;
    extern "kernel32" fn GetProcAddress(handle: Handle, name: [*:0]const u8) callconv(.winapi) ?*const anyopaque;
    extern "kernel32" fn FreeLibrary(handle: Handle) callconv(.winapi) c_int;
    extern "kernel32" fn GetFullPathNameW(path: [*:0]const u16, length: u32, full: [*]u16, name: ?*anyopaque) callconv(.winapi) u32;
    extern "kernel32" fn SetThreadErrorMode(mode: u32, old: ?*u32) callconv(.winapi) c_int;
    extern "kernel32" fn DeleteFileW(path: [*:0]const u16) callconv(.winapi) c_int;
    extern "kernel32" fn GetLastError() callconv(.winapi) u32;
    extern "kernel32" fn FormatMessageW(flags: u32, source: ?*anyopaque, code: u32, language: u32, text: [*]u16, length: u32, inserts: ?*anyopaque) callconv(.winapi) u32;

    const search_beside_the_library = 0x8;
    const show_no_dialog = 0x1;
    const system_text_on_one_line = 0x1000 | 0x200 | 0xff;
    const max_path = 32767;
    const Path = [max_path:0]u16;

    fn widen(wide: *Path, path: []const u8) bool {
        if (path.len >= max_path) return false;
        wide[std.unicode.wtf8ToWtf16Le(wide, path) catch return false] = 0;
        return true;
    }

    fn open(path: []const u8, diagnostic: ?*report.Diagnostic) report.Error!Handle {
        var given: Path = undefined;
        var full: Path = undefined;
        if (!widen(&given, path)) return report.fail(diagnostic, error.CannotLoad, "the path is too long, or is not valid WTF-8", .{});
        const length = GetFullPathNameW(&given, max_path, &full, null);
        if (length == 0 or length >= max_path) return report.fail(diagnostic, error.CannotLoad, "the path cannot be made absolute", .{});

        var mode: u32 = 0;
        _ = SetThreadErrorMode(show_no_dialog, &mode);
        defer _ = SetThreadErrorMode(mode, null);
        if (LoadLibraryExW(&full, null, search_beside_the_library)) |handle| return handle;
        const code = GetLastError();
        const reason = given[0..FormatMessageW(system_text_on_one_line, null, code, 0, &given, 512, null)];
        return report.fail(diagnostic, error.CannotLoad, "{f}(error {d})", .{ std.unicode.fmtUtf16Le(reason), code });
    }

    fn find(handle: Handle, name: [*:0]const u8) ?*const anyopaque {
        return GetProcAddress(handle, name);
    }

    fn close(handle: Handle) void {
        _ = FreeLibrary(handle);
    }
};
