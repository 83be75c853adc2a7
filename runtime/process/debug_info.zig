//! Keeps the stack traces of `std.debug` right while libraries come and go.
const std = @import("std");
const builtin = @import("builtin");

const SelfInfo = std.debug.SelfInfo;
const is_used = std.options.allow_stack_tracing and SelfInfo != void;

/// On ELF, `std` remembers which file is at each address and how to unwind there, and never looks again. Call this when a
/// library has been opened or closed.
pub fn forgetAddresses() void {
    if (!is_used or !@hasField(SelfInfo, "ranges")) return;
    if (!@hasField(SelfInfo, "unwind_cache") or !@hasField(SelfInfo, "rwlock")) return;
    const info = std.debug.getSelfDebugInfo() catch return;
    info.rwlock.lockUncancelable(std.Options.debug_io);
    defer info.rwlock.unlock(std.Options.debug_io);
    info.ranges.clearRetainingCapacity();
    if (SelfInfo.can_unwind) if (info.unwind_cache) |cache| @memset(cache, .empty);
}

/// On Windows, `std` has the loader call it whenever a library is loaded. Call this before this binary is unloaded.
pub fn unsubscribe() void {
    if (builtin.os.tag != .windows or !is_used) return;
    const info = std.debug.getSelfDebugInfo() catch return;
    info.deinit(std.Options.debug_io);
    info.* = .init;
}
