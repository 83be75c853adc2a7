//! The little that the runtime needs of threads, in a form that a kernel can use too.
const std = @import("std");
const builtin = @import("builtin");

pub const has_os = builtin.os.tag != .freestanding and builtin.os.tag != .other and builtin.os.tag != .uefi;

/// One `T` for each thread. Without an operating system nobody sets up thread-local storage, so
/// there it is one for all.
pub fn PerThread(comptime T: type) type {
    return if (has_os) struct {
        pub threadlocal var value: T = .{};
    } else struct {
        pub var value: T = .{};
    };
}

/// For a few instructions' worth of work. `std.Io.Mutex` would need an `Io`.
pub const SpinLock = struct {
    held: std.atomic.Value(bool) = .init(false),

    pub fn lock(self: *SpinLock) void {
        while (self.held.swap(true, .acquire)) {
            if (has_os) std.Thread.yield() catch {} else std.atomic.spinLoopHint();
        }
    }

    pub fn unlock(self: *SpinLock) void {
        self.held.store(false, .release);
    }
};
