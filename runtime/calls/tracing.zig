//! Stops a program that would call the Zig code of a library which traces errors in another way.
//!
//! If any module of a binary has error tracing, every Zig function in it has a hidden parameter. A fingerprint cannot
//! tell, since `builtin` describes only one module. Each side measures where its arguments go, and the consumer compares.
const std = @import("std");
const builtin = @import("builtin");
const aliases = @import("../bridge/aliases.zig");
const arity = @import("arity.zig");
const imports = @import("../load/imports.zig");
const library = @import("../library.zig");
const linked = @import("../process/linked.zig");
const programs = @import("../process/program.zig");
const retention = @import("../base/retention.zig");
const threads = @import("../base/threads.zig");

/// The key under which the library's `aliases.serve` gives its measurement. No name has this hash.
pub const key = std.math.maxInt(u64);

/// Calls a C function by Zig's convention, and returns which argument arrives as the C function's ninth. A hidden parameter
/// changes the answer. Zero on a processor where this cannot be measured.
pub fn measure() usize {
    if (builtin.cpu.arch != .x86_64 and builtin.cpu.arch != .aarch64) return 0;
    const Ninth = struct {
        var found: usize = 0;

        fn note(
            _: usize,
            _: usize,
            _: usize,
            _: usize,
            _: usize,
            _: usize,
            _: usize,
            _: usize,
            ninth: usize,
        ) callconv(.c) void {
            @atomicStore(usize, &found, ninth, .monotonic);
        }
    };
    const many: [20]type = @splat(usize);
    // The optimizer must not see that the conventions differ.
    var callee: *const arity.Function(&many, void, .auto) = @ptrCast(&Ninth.note);
    @as(*volatile @TypeOf(callee), &callee).*(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20);
    return @atomicLoad(usize, &Ninth.found, .monotonic);
}

/// Cleared when another library is bound.
pub var is_checked = false;

pub inline fn checkOnce() void {
    if (!@atomicLoad(bool, &is_checked, .monotonic)) check();
}

fn check() callconv(.c) void {
    // A library of an earlier release has no answer.
    if (aliases.ask(key)) |theirs| if (theirs[0] != measure()) refuse();
    @atomicStore(bool, &is_checked, true, .monotonic);
}

fn refuse() noreturn {
    const message = "zig-apigen: `" ++ library.name ++ "` needs like builds, but only one side has a module " ++
        "with error tracing, which changes how all of its functions are called. " ++
        "Set `error_tracing` alike in every module of both.";
    if (!threads.has_os) @panic(message);
    std.debug.print("{s}\n", .{message});
    // The system's loader exits with the same status when a symbol is missing.
    const cannot_start = 127;
    std.process.exit(cannot_start);
}

fn onThreadEvent(_: ?*anyopaque, reason: u32, _: ?*anyopaque) callconv(.winapi) void {
    if (reason == linked.process_attach) check();
}

const constructor linksection(linked.constructor_section) = if (builtin.object_format == .coff) &onThreadEvent else &check;

/// Referring to this struct adds a constructor that runs the check before `main`, if the back end supports constructors.
pub const BeforeMain = struct {
    comptime {
        if (programs.is_executable and !linked.starts_at_first_call and !imports.is_loaded)
            retention.keep(&constructor, "apigen.checks." ++ linked.Introduction.name);
    }
};
