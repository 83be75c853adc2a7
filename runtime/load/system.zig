//! The operating system's loader. `std.DynLib` has none for Windows, and drops the loader's message.
const std = @import("std");
const builtin = @import("builtin");
const lookUp = @import("../process/linked.zig").lookUp;
const report = @import("report.zig");

pub const Handle = *anyopaque;

pub const open = if (builtin.os.tag == .windows) windows.open else posix.open;
pub const find = if (builtin.os.tag == .windows) windows.find else posix.find;
pub const close = if (builtin.os.tag == .windows) windows.close else posix.close;

pub const absolute = if (builtin.os.tag == .windows) windows.absolute else posix.absolute;
pub const isLoaded = posix.isLoaded;

/// The address of `symbol` in the library at `path`, if `user` links that. Null for `user` is the program.
pub const findLinked = if (builtin.os.tag == .windows) windows.findLinked else posix.findLinked;

/// Keeps the binary that has this address from ever being unloaded.
pub const pin = if (builtin.os.tag == .windows) windows.pin else posix.pin;

/// Whether the loader's list of libraries, which debuggers and stack traces read, can be given another path for one.
pub const can_rename = builtin.os.tag == .linux;

/// Lists a loaded library under `path`. Returns false if it cannot.
pub fn rename(handle: Handle, path: []const u8) bool {
    if (!can_rename) return false;
    // glibc frees the name with the library.
    const name: [*]u8 = @ptrCast(std.c.malloc(path.len + 1) orelse return false);
    @memcpy(name, path);
    name[path.len] = 0;
    @atomicStore([*]const u8, &LinkMap.of(handle).name, name, .release);
    return true;
}

/// Lets stack traces read a library's file after it is deleted. Returns the descriptor for that, or a negative number.
pub fn readFromDescriptor(handle: Handle, path: [*:0]const u8) c_int {
    if (!can_rename) return -1;
    const descriptor = std.c.open(path, .{ .CLOEXEC = true });
    var buffer: [64]u8 = undefined;
    if (descriptor >= 0) {
        _ = rename(handle, std.fmt.bufPrint(&buffer, "/proc/{d}/fd/{d}", .{ std.c.getpid(), descriptor }) catch unreachable);
    }
    return descriptor;
}

pub fn closeDescriptor(descriptor: c_int) void {
    if (can_rename and descriptor >= 0) _ = std.c.close(descriptor);
}

/// Whether libc may call into the library when a thread or the program ends. Zig's libraries do not withdraw such handlers.
pub fn mayHaveExitHandlers(handle: Handle) bool {
    // Only glibc has the problem. Other loaders never unload the library, or run its handlers first.
    if (builtin.os.tag != .linux or !builtin.abi.isGnu()) return false;
    var names: []const u8 = &.{};
    var entry = LinkMap.of(handle).dynamic;
    while (entry[0].d_tag != std.elf.DT_NULL) : (entry += 1) switch (entry[0].d_tag) {
        std.elf.DT_STRTAB => names.ptr = @ptrFromInt(entry[0].d_val),
        std.elf.DT_STRSZ => names.len = entry[0].d_val,
        else => {},
    };
    // glibc has made the address absolute, unless the table is read-only.
    const base = LinkMap.of(handle).base;
    if (@intFromPtr(names.ptr) < base) names.ptr += base;
    return std.mem.find(u8, names, "atexit\x00") != null or std.mem.find(u8, names, "pthread_key_create\x00") != null;
}

/// The public start of `struct link_map`.
const LinkMap = extern struct {
    base: usize,
    name: [*]const u8,
    dynamic: [*]const std.elf.Dyn,

    extern "c" fn dlinfo(handle: Handle, request: c_int, map: **LinkMap) c_int;
    const link_map_request = 2;

    fn of(handle: Handle) *LinkMap {
        var map: *LinkMap = undefined;
        const result = dlinfo(handle, link_map_request, &map);
        // `dlinfo` fails only for an invalid handle.
        std.debug.assert(result == 0);
        return map;
    }
};

/// A path for `name` in the system's folder for temporary files. Null on Windows, which needs none: it makes a copy only
/// of a file that was replaced, and whoever could replace it can write to its folder.
pub fn temporaryPath(name: []const u8, buffer: []u8) ?[]const u8 {
    if (builtin.os.tag == .windows) return null;
    const folder: []const u8 = if (std.c.getenv("TMPDIR")) |given| std.mem.span(given) else "";
    return std.fmt.bufPrint(buffer, "{s}/{s}", .{ if (folder.len > 0) folder else "/tmp", name }) catch null;
}

/// Deletes a file if it can. `Dir.deleteFile` needs an `Io`, and uses a Windows call that wine does not have.
pub fn delete(path: [:0]const u8) void {
    if (builtin.os.tag != .windows) {
        _ = std.c.unlink(path);
        return;
    }
    var wide: windows.Path = undefined;
    if (windows.widen(&wide, path)) _ = windows.DeleteFileW(&wide);
}

const posix = struct {
    fn open(path: []const u8, diagnostic: ?*report.Diagnostic) report.Error!Handle {
        if (!builtin.link_libc and !builtin.os.tag.isDarwin()) {
            @compileError("loading a library needs the system's loader, so link libc");
        }
        if (builtin.abi.isMusl() and builtin.link_mode == .static)
            return report.fail(
                diagnostic,
                error.CannotLoad,
                "this program links musl statically, so it has no loader: build it with `.linkage = .dynamic`",
                .{},
            );
        // Without a slash, the loader would search for the name.
        const prefix = if (std.mem.findScalar(u8, path, '/') == null) "./" else "";
        var buffer: [std.fs.max_path_bytes]u8 = undefined;
        const terminated = std.fmt.bufPrint(&buffer, "{s}{s}\x00", .{ prefix, path }) catch
            return report.fail(diagnostic, error.CannotLoad, "the path is too long", .{});
        const mode: std.c.RTLD = if (builtin.os.tag.isDarwin()) .{ .NOW = true, .LOCAL = true } else .{ .NOW = true };
        return std.c.dlopen(@ptrCast(terminated.ptr), mode) orelse
            report.fail(
                diagnostic,
                error.CannotLoad,
                "{s}",
                .{@as(?[*:0]const u8, std.c.dlerror()) orelse "the loader gave no reason"},
            );
    }

    fn find(handle: Handle, name: [*:0]const u8) ?*const anyopaque {
        return std.c.dlsym(handle, name);
    }

    /// Does not resolve symbolic links, since a link may later point to a newer build.
    fn absolute(path: []const u8, buffer: []u8) ?[]const u8 {
        if (std.fs.path.isAbsolute(path)) return path;
        const folder = std.mem.sliceTo(std.c.getcwd(buffer.ptr, buffer.len) orelse return null, 0);
        const rest = std.fmt.bufPrint(
            buffer[folder.len..],
            "/{s}",
            .{std.mem.cutPrefix(u8, path, "./") orelse path},
        ) catch return null;
        return buffer[0 .. folder.len + rest.len];
    }

    fn isLoaded(path: []const u8) bool {
        var buffer: [std.fs.max_path_bytes]u8 = undefined;
        const terminated = std.fmt.bufPrint(&buffer, "{s}\x00", .{path}) catch return false;
        posix.close(std.c.dlopen(@ptrCast(terminated.ptr), .{ .LAZY = true, .NOLOAD = true }) orelse return false);
        return true;
    }

    /// `dlsym` also searches the libraries that `user` links.
    fn findLinked(user: ?Handle, _: []const u8, symbol: [*:0]const u8) ?*const anyopaque {
        return std.c.dlsym(user orelse return lookUp(symbol), symbol);
    }

    const AddressInfo = extern struct { path: [*:0]const u8, rest: [3]usize };
    extern "c" fn dladdr(address: *const anyopaque, info: *AddressInfo) c_int;

    fn pin(address: *const anyopaque) void {
        var info: AddressInfo = undefined;
        if (dladdr(address, &info) != 0) _ = std.c.dlopen(info.path, .{ .LAZY = true, .NOLOAD = true });
    }

    fn close(handle: Handle) void {
        _ = std.c.dlclose(handle);
    }
};

const windows = struct {
    extern "kernel32" fn LoadLibraryExW(path: [*:0]const u16, file: ?*anyopaque, flags: u32) callconv(.winapi) ?Handle;
    extern "kernel32" fn GetProcAddress(handle: Handle, name: [*:0]const u8) callconv(.winapi) ?*const anyopaque;
    extern "kernel32" fn GetModuleHandleExW(flags: u32, name: *const anyopaque, handle: *Handle) callconv(.winapi) c_int;
    extern "kernel32" fn FreeLibrary(handle: Handle) callconv(.winapi) c_int;
    extern "kernel32" fn GetFullPathNameW(
        path: [*:0]const u16,
        length: u32,
        full: [*]u16,
        name: ?*anyopaque,
    ) callconv(.winapi) u32;
    extern "kernel32" fn SetThreadErrorMode(mode: u32, old: ?*u32) callconv(.winapi) c_int;
    extern "kernel32" fn DeleteFileW(path: [*:0]const u16) callconv(.winapi) c_int;
    extern "kernel32" fn GetLastError() callconv(.winapi) u32;
    extern "kernel32" fn FormatMessageW(
        flags: u32,
        source: ?*anyopaque,
        code: u32,
        language: u32,
        text: [*]u16,
        length: u32,
        inserts: ?*anyopaque,
    ) callconv(.winapi) u32;

    const search_beside_the_library = 0x8;
    const for_good = 0x1;
    const without_reference = 0x2;
    const by_address = 0x4;
    const show_no_dialog = 0x1;
    const message_from_system = 0x1000;
    const message_without_inserts = 0x200;
    const message_on_one_line = 0xff;
    const max_message_length = 512;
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
        if (!widen(&given, path)) {
            return report.fail(diagnostic, error.CannotLoad, "the path is too long, or is not valid WTF-8", .{});
        }
        const length = GetFullPathNameW(&given, max_path, &full, null);
        if (length == 0 or length >= max_path) {
            return report.fail(diagnostic, error.CannotLoad, "the path cannot be made absolute", .{});
        }

        var mode: u32 = 0;
        _ = SetThreadErrorMode(show_no_dialog, &mode);
        defer _ = SetThreadErrorMode(mode, null);
        if (LoadLibraryExW(&full, null, search_beside_the_library)) |handle| return handle;
        const code = GetLastError();
        const flags = message_from_system | message_without_inserts | message_on_one_line;
        const reason = given[0..FormatMessageW(flags, null, code, 0, &given, max_message_length, null)];
        return report.fail(diagnostic, error.CannotLoad, "{f}(error {d})", .{ std.unicode.fmtUtf16Le(reason), code });
    }

    fn find(handle: Handle, name: [*:0]const u8) ?*const anyopaque {
        return GetProcAddress(handle, name);
    }

    fn absolute(path: []const u8, buffer: []u8) ?[]const u8 {
        var given: Path = undefined;
        var full: Path = undefined;
        if (!widen(&given, path)) return null;
        const length = GetFullPathNameW(&given, max_path, &full, null);
        const max_bytes_per_unit = 3;
        if (length == 0 or length >= max_path or max_bytes_per_unit * length > buffer.len) return null;
        return buffer[0..std.unicode.wtf16LeToWtf8(buffer, full[0..length])];
    }

    /// An import names a file, so a library that is loaded under that name has been linked.
    fn findLinked(_: ?Handle, path: []const u8, symbol: [*:0]const u8) ?*const anyopaque {
        var name: Path = undefined;
        var handle: Handle = undefined;
        if (!widen(&name, std.fs.path.basename(path)) or GetModuleHandleExW(without_reference, &name, &handle) == 0) {
            return null;
        }
        return GetProcAddress(handle, symbol);
    }

    fn pin(address: *const anyopaque) void {
        var handle: Handle = undefined;
        _ = GetModuleHandleExW(for_good | by_address, address, &handle);
    }

    fn close(handle: Handle) void {
        _ = FreeLibrary(handle);
    }
};
