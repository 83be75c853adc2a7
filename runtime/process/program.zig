//! The executable, as its libraries see it. Part of the wire format.
//!
//! Each binary has its own `std`, and only the executable has start code and the root file that chooses a logger and a
//! panic handler. The executable hands each library a `Program`: before `main` if the library is linked, and otherwise
//! when it is opened. A library hands the `Program` on to the libraries that it links. The executable keeps no pointer into
//! a library, so closing a library leaves nothing to undo.
const std = @import("std");
const builtin = @import("builtin");
const executable = @import("executable.zig");
const Grant = @import("../bridge/stderr.zig").Grant;
const incremental = @import("../base/incremental.zig");
const library = @import("../library.zig");
const options = @import("../options.zig");
const Section = @import("../base/section.zig").Section;
const stale_exports = @import("stale_exports.zig");
const system = @import("../load/system.zig");
const threads = @import("../base/threads.zig");

pub const Program = extern struct {
    scopeNamed: *const fn (name: [*:0]const u8) callconv(.c) *const Scope,
    /// Null if the library's own handler would say more.
    panic: ?*const fn (message: [*]const u8, length: usize, first_address: usize, errors: *const Trace) callconv(.c) noreturn,
    /// Calls the function `name` of its `panic`, and returns if there is none. Null if they all lead to `panic` anyway.
    failCheck: ?*const fn (name: [*:0]const u8, first: usize, second: usize) callconv(.c) void,
    lockStderr: *const fn (waits: bool, *Grant) callconv(.c) bool,
    unlockStderr: *const fn () callconv(.c) void,
    environment: *const fn () callconv(.c) ?[*:null]const ?[*:0]const u8,
    /// Where this thread's last failed call has left its trace.
    lastTrace: *const fn () callconv(.c) *Trace,
};

/// What the program does with the messages of one scope. A level is a `std.log.Level`, from 0 for `err`.
pub const Scope = extern struct {
    /// Null for all the scopes that the program was not built with.
    name: ?[*:0]const u8,
    level: u8,
    /// Null if the program logs as `std` does, which a library can do by itself.
    write: ?*const fn (level: u8, text: [*]const u8, length: usize) callconv(.c) void,
};

/// An error return trace on its way to another binary.
pub const Trace = extern struct {
    /// Identifies the function that left the trace. Zero if there is no trace.
    callee: usize = 0,
    /// May exceed `addresses.len`.
    count: usize = 0,
    addresses: [32]usize = @splat(0),
};

pub const Join = fn (*const Program) callconv(.c) void;

/// What a shared library exports `joinAsLinked` as.
pub const join_symbol = library.symbol_prefix ++ ".%join";

const has_loader = threads.has_os and !library.link.is_static and switch (builtin.object_format) {
    .elf, .macho, .coff => true,
    else => false,
};
pub const is_executable = has_loader and builtin.output_mode == .Exe and options.chosen.introduce;
pub const is_shared_library = has_loader and builtin.output_mode == .Lib and builtin.link_mode == .dynamic;

/// A binary has a copy of the runtime for each API in it, and each copy lists itself here.
pub const Copies = Section("apigen_program", extern struct {
    magic: usize = 0x9409_a91e,
    program: ?*const Program,
    /// In an executable, the scopes of this copy's library.
    scopes: [*]const Scope,
    scope_count: usize,
    /// Hands the program to this copy's library, if that is linked.
    joinLinked: ?*const Join,
});

pub var listing: Copies.Item linksection(Copies.link_name) = .{
    .program = if (is_executable) &executable.program else null,
    .scopes = if (is_executable) &executable.scopes else &[_]Scope{},
    .scope_count = if (is_executable) executable.scopes.len else 0,
    .joinLinked = @import("linked.zig").join,
};

/// On Linux only libc gives a shared library its threads and thread-local variables. Start code without libc
/// overwrites them.
pub const lacks_libc = builtin.os.tag == .linux and builtin.abi != .none and !builtin.link_libc;
pub const without_libc = "on Linux, `" ++ library.name ++ "` and its consumers must link libc: " ++
    "pass `-lc`, or set `link_libc = true`";

// The incremental linker gives each symbol a version, but writes no table of versions unless one has a name, as those
// of libc do. glibc's loader crashes on such a library.
comptime {
    if (incremental.may_link_this and is_shared_library and !builtin.link_libc) {
        const Versioned = struct {
            const marker: u8 = 0;
        };
        @export(&Versioned.marker, .{ .name = "apigen.versioned." ++ incremental.numberOf(opaque {}) ++ "@@apigen" });
    }
}

/// Null in a library that no Zig program has introduced itself to.
pub fn current() ?*const Program {
    if (!is_executable and !is_shared_library) return null;
    // Nothing that the optimizer can see writes to it.
    std.mem.doNotOptimizeAway(&listing);
    if (is_shared_library) return @atomicLoad(?*const Program, &listing.program, .acquire);
    var copies: Copies = .all();
    return copies.next().?.program;
}

/// Makes this library, and those that it links, part of `program`.
pub fn join(program: *const Program) callconv(.c) void {
    if (!is_shared_library or current() != null) return;
    adoptEnvironment(program);
    var copies: Copies = .all();
    while (copies.next()) |copy| @atomicStore(?*const Program, &copy.program, program, .release);
    copies = .all();
    while (copies.next()) |copy| if (copy.joinLinked) |joinLinked| joinLinked(program);
    if (stale_exports.can_be_found) stale_exports.refuseAny();
}

var is_linked: std.atomic.Value(bool) = .init(false);

/// As `join`, for a binary that links this library.
pub fn joinAsLinked(program: *const Program) callconv(.c) void {
    is_linked.store(true, .monotonic);
    join(program);
}

/// Call it before other binaries get pointers into this one that they will follow. A library that is only linked would
/// be unloaded with the one that links it, and without notice.
pub fn stayLoaded() void {
    if (!is_shared_library or !builtin.link_libc and builtin.os.tag == .linux) return;
    if (is_linked.load(.monotonic) and is_linked.swap(false, .monotonic)) system.pin(&is_linked);
}

/// Gives this library's `std` the program's environment, as start code would. On Windows the whole process shares one.
fn adoptEnvironment(program: *const Program) void {
    if (std.process.Environ.Block != std.process.Environ.PosixBlock) return;
    const threaded = std.Options.debug_threaded_io orelse return;
    const variables = program.environment() orelse return;
    if (!threaded.environ.process_environ.block.isEmpty()) return;
    threaded.environ = .{ .process_environ = .{ .block = .{ .slice = std.mem.span(variables) } } };
    threaded.environ_initialized = false;
}
