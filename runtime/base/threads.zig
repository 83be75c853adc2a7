//! The little that the runtime needs of threads, in a form that a kernel can use too.
const std = @import("std");
const builtin = @import("builtin");

pub const has_os = builtin.os.tag != .freestanding and builtin.os.tag != .other and builtin.os.tag != .uefi;

/// One `T` for each thread. Without an operating system there is no thread-local storage, and all threads share one
/// `T`.
pub fn PerThread(comptime T: type) type {
    return if (has_os) struct {
        pub threadlocal var value: T = .{};
    } else struct {
        pub var value: T = .{};
    };
}

/// Hands a `T` to a thunk whose signature has no parameter for it. The caller pushes the value just before the call, and
/// the thunk pops it. This is a stack because a signal handler may make such a call in between.
pub fn HiddenArgument(comptime T: type) type {
    return struct {
        const depth = 4;
        const pending = PerThread(struct { values: [depth]T = undefined, count: usize = 0 });

        pub fn push(value: T) void {
            const place = @atomicRmw(usize, &pending.value.count, .Add, 1, .monotonic);
            @as(*volatile T, &pending.value.values[place % depth]).* = value;
        }

        pub fn pop() T {
            const count = @atomicLoad(usize, &pending.value.count, .monotonic);
            std.debug.assert(count > 0);
            const place = count - 1;
            defer @atomicStore(usize, &pending.value.count, place, .release);
            return @as(*const volatile T, &pending.value.values[place % depth]).*;
        }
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

    pub fn isHeld(self: *const SpinLock) bool {
        return self.held.load(.monotonic);
    }

    pub fn unlock(self: *SpinLock) void {
        std.debug.assert(self.isHeld());
        self.held.store(false, .release);
    }
};
