//! The executable's half of a `Program`.
const std = @import("std");
const builtin = @import("builtin");
const compat = @import("../base/compat.zig");
const error_traces = @import("error_traces.zig");
const library = @import("../library.zig");
const programs = @import("program.zig");
const Scope = programs.Scope;
const stderr = @import("../bridge/stderr.zig");
const text = @import("../base/text.zig");

pub const program: programs.Program = .{
    .scopeNamed = &scopeNamed,
    .panic = if (Panic == DefaultPanic and !std.options.allow_stack_tracing) null else &panic,
    .failCheck = if (Panic == std.debug.FullPanic(Panic.call)) null else &failCheck,
    .lockStderr = &lockStderr,
    .unlockStderr = &unlockStderr,
    .environment = &environment,
    .lastTrace = &lastTrace,
};

const Panic = std.builtin.panic;
const DefaultPanic = std.debug.FullPanic(std.debug.defaultPanic);

const has_own_logger = std.options.logFn != std.log.defaultLog;

/// `logFn` takes its scope at compile time, so these are all that it can be called with.
pub const scopes = scopes: {
    const given = std.options.log_scope_levels;
    const known = if (has_own_logger) [_]@EnumLiteral(){.default} ++ library.log_scopes else .{};
    var all: [given.len + known.len]Scope = undefined;
    for (all[0..given.len], given) |*entry, each| {
        entry.* = .{ .name = @tagName(each.scope), .level = @intFromEnum(each.level), .write = writerOf(each.scope) };
    }
    for (all[given.len..], known) |*entry, scope| {
        entry.* = .{ .name = @tagName(scope), .level = other_scopes.level, .write = writerOf(scope) };
    }
    break :scopes all;
};

const other_scopes: Scope = .{ .name = null, .level = @intFromEnum(std.options.log_level), .write = writerOf(.default) };

fn writerOf(comptime scope: @EnumLiteral()) @FieldType(Scope, "write") {
    return if (!has_own_logger) null else &struct {
        fn write(level: u8, message: [*]const u8, length: usize) callconv(.c) void {
            switch (@as(std.log.Level, @enumFromInt(level))) {
                inline else => |known| std.options.logFn(known, scope, "{s}", .{message[0..length]}),
            }
        }
    }.write;
}

fn scopeNamed(name: [*:0]const u8) callconv(.c) *const Scope {
    var copies: programs.Copies = .all();
    while (copies.next()) |copy| for (copy.scopes[0..copy.scope_count]) |*scope| {
        if (std.mem.orderZ(u8, scope.name.?, name) == .eq) return scope;
    };
    return &other_scopes;
}

fn panic(message: [*]const u8, length: usize, first_address: usize, errors: *const programs.Trace) callconv(.c) noreturn {
    error_traces.append(@errorReturnTrace(), errors);
    Panic.call(message[0..length], first_address);
}

fn failCheck(name: [*:0]const u8, first: usize, second: usize) callconv(.c) void {
    @setEvalBranchQuota(text.quota);
    inline for (comptime compat.declarationNames(DefaultPanic)) |check| {
        if (!@hasDecl(Panic, check)) continue;
        if (std.mem.eql(u8, check, std.mem.span(name))) switch (@TypeOf(@field(DefaultPanic, check))) {
            fn () noreturn => @field(Panic, check)(),
            fn (usize) noreturn => @field(Panic, check)(first),
            fn (usize, usize) noreturn => @field(Panic, check)(first, second),
            else => {},
        };
    }
}

fn lockStderr(waits: bool, grant: *stderr.Grant) callconv(.c) bool {
    const io = std.Options.debug_io;
    const protection = io.swapCancelProtection(.blocked);
    defer _ = io.swapCancelProtection(protection);
    grant.* = (stderr.lock(io, waits, null) catch unreachable) orelse return false;
    grant.write = &writeUncancelable;
    return true;
}

/// `std.log` blocks cancelation while it writes, but a library's can do so only for the library's own tasks.
fn writeUncancelable(writer: *anyopaque, request: *stderr.Write) callconv(.c) void {
    const protection = std.Options.debug_io.swapCancelProtection(.blocked);
    defer _ = std.Options.debug_io.swapCancelProtection(protection);
    stderr.write(writer, request);
}

fn unlockStderr() callconv(.c) void {
    std.debug.unlockStderr();
}

/// Stands in until start code has stored the environment, which it does after the constructors have run.
var first_environment: ?[*:null]const ?[*:0]const u8 = null;

pub fn noteEnvironment() void {
    if (builtin.link_libc and builtin.os.tag != .windows) first_environment = std.c.environ;
}

fn environment() callconv(.c) ?[*:null]const ?[*:0]const u8 {
    if (std.process.Environ.Block != std.process.Environ.PosixBlock) return null;
    const block = (std.Options.debug_threaded_io orelse return first_environment).environ.process_environ.block;
    return if (block.isEmpty()) first_environment else block.slice.ptr;
}

threadlocal var last_trace: programs.Trace = .{};

fn lastTrace() callconv(.c) *programs.Trace {
    return &last_trace;
}
