//! Introduces the program to a library that the system's loader has bound. The library may be of a version that cannot
//! be introduced, so its symbol is optional.
const std = @import("std");
const builtin = @import("builtin");
const executable = @import("executable.zig");
const imports = @import("../load/imports.zig");
const library = @import("../library.zig");
const namesakes = @import("../calls/namesakes.zig");
const programs = @import("program.zig");
const retention = @import("../base/retention.zig");
const text = @import("../base/text.zig");
const threads = @import("../base/threads.zig");

pub const join: ?*const programs.Join = if (@hasDecl(library, "shims") or imports.is_loaded) null else &joinLibrary;

fn joinLibrary(program: *const programs.Program) callconv(.c) void {
    if (find()) |entry| @as(*const programs.Join, @ptrCast(@alignCast(entry)))(program);
}

fn find() ?*const anyopaque {
    if (builtin.os.tag == .windows) return findInAnyModule();
    // Zig's own linker turns a weak import into a required one, if the library that it links with has the symbol.
    if (!builtin.link_libc) return @extern(?*const programs.Join, .{ .name = programs.join_symbol, .linkage = .weak });
    return lookUp(programs.join_symbol);
}

/// Asks the system's loader, through libc, for a symbol of any library that this binary can see.
pub fn lookUp(symbol: [*:0]const u8) ?*const anyopaque {
    // `RTLD_DEFAULT`, which is 0 on Linux and -2 elsewhere.
    const default_scope: ?*anyopaque = if (builtin.os.tag == .linux) null else @ptrFromInt(std.math.maxInt(usize) - 1);
    return std.c.dlsym(default_scope, symbol) orelse {
        _ = std.c.dlerror();
        return null;
    };
}

/// Searches every loaded module, since only the linker knew the name of the library's file.
fn findInAnyModule() ?*const anyopaque {
    const head = &std.os.windows.peb().Ldr.InLoadOrderModuleList;
    var link = head.Flink;
    while (link != head) : (link = link.Flink) {
        const module: *std.os.windows.LDR.DATA_TABLE_ENTRY = @fieldParentPtr("InLoadOrderLinks", link);
        if (GetProcAddress(module.DllBase, programs.join_symbol)) |entry| return entry;
    }
    return null;
}

extern "kernel32" fn GetProcAddress(module: *anyopaque, name: [*:0]const u8) callconv(.winapi) ?*const anyopaque;

fn start() callconv(.c) void {
    if (programs.lacks_libc) std.process.fatal("{s}", .{programs.without_libc});
    executable.noteEnvironment();
    joinLibrary(programs.current().?);
}

/// Zig's own back end leaves gaps between the constructors of one compilation, and libc would call the gaps too. With
/// that back end, the first call to the library does the work of the constructor.
pub const starts_at_first_call = programs.is_executable and join != null and builtin.zig_backend != .stage2_llvm;

var has_started: std.atomic.Value(bool) = .init(false);
var lock: threads.SpinLock = .{};

pub inline fn startOnce() void {
    if (!@atomicLoad(bool, &has_started.raw, .acquire)) startNow();
}

fn startNow() void {
    lock.lock();
    defer lock.unlock();
    start();
    has_started.store(true, .release);
}

pub const process_attach = 1;

fn onThreadEvent(_: ?*anyopaque, reason: u32, _: ?*anyopaque) callconv(.winapi) void {
    if (reason == process_attach) start();
}

/// On Windows only libc runs constructors, but the loader itself runs the callbacks of thread-local storage.
pub const constructor_section = switch (builtin.object_format) {
    .elf => ".init_array",
    .macho => "__DATA,__mod_init_func",
    else => ".CRT$XLB",
};

const constructor linksection(constructor_section) = if (builtin.object_format == .coff) &onThreadEvent else &start;

/// Analysing this puts the introduction into the binary.
pub const Introduction = struct {
    /// Two linked libraries may have one name, but then no declaration or file in common.
    const distinction = if (namesakes.top_names.len > 0) namesakes.top_names[0] else "";
    pub const name = library.symbol_prefix ++ "." ++ distinction ++ ".(if-twice-give-a-library-another--name)";

    // A library that links this one lists its scopes too, for the program that knows only the first.
    comptime {
        @setEvalBranchQuota(text.quota);
        const root = @import("root");
        if (@hasDecl(root, "apigen_process")) for (library.log_scopes) |scope| root.apigen_process.noteScope(scope);
    }

    comptime {
        if (programs.is_executable and !starts_at_first_call) retention.keep(&constructor, "apigen.joins." ++ name);
        if (programs.is_shared_library) retention.keep(&programs.listing, "apigen.joins." ++ name);
    }
};
