const std = @import("std");
const builtin = @import("builtin");
const root = @import("root");

const is_elsewhere = builtin.os.tag == .plan9;

extern "c" fn mach_absolute_time() u64;
extern "c" fn getpid() c_int;

var calls: u32 = 0;

pub fn count() u32 {
    calls += 1;
    return calls;
}

pub fn stale() error{Bad}!u32 {
    return error.Gone;
}

/// @api(skip)
pub fn hidden() u32 {
    return 5;
}

/// @api(skip)
pub const Secret = struct { key: u32 };

/// @api(opaque)
pub const Handle = struct { id: u32 };

pub const Native = if (is_elsewhere) struct { secret: Secret } else struct { fd: i32 = 3 };

pub const Use = enum { nothing, broken, external, skipped, file, opaque_field, opaque_value, root_option, embedded };

pub fn pick(comptime use: Use, handle: ?*Handle) !u32 {
    switch (use) {
        .nothing => return count(),
        .broken => return stale(),
        .external => return @intCast(mach_absolute_time()),
        .skipped => return hidden(),
        .file => return @sizeOf(@import("Keyed.zig")),
        .opaque_field => handle.?.id += 1,
        .opaque_value => handle.?.* = Handle{ .id = 1 },
        .root_option => return @intFromBool(@hasDecl(root, @tagName(use))),
        .embedded => return @embedFile(@tagName(use) ++ ".txt").len,
    }
    return 0;
}

pub inline fn leavesEarly() u32 {
    if (!is_elsewhere) return 7;
    return hidden();
}

pub fn Box(comptime T: type, comptime start: u32) type {
    return struct {
        value: T,

        threadlocal var made: u32 = start;

        /// @api(comptime)
        pub fn get(box: @This()) T {
            return box.value;
        }

        pub fn make() u32 {
            made += 1;
            return made;
        }

        /// @api(skip)
        pub fn tune() u32 {
            const SECRET_rate = 17;
            return SECRET_rate;
        }

        pub const counter = &calls;

        pub fn bump() u32 {
            calls += 10;
            return calls;
        }
    };
}

pub fn Exporting(comptime T: type) type {
    return struct {
        pub const size = @sizeOf(T);

        export fn lazy_export() void {}
    };
}

/// A marker does not ask for a branch that only another target takes.
/// @api
pub inline fn ticks() u64 {
    return if (is_elsewhere) mach_absolute_time() else 11;
}

pub fn isAlive() bool {
    return getpid() > 0;
}

pub fn appleTime() u64 {
    return mach_absolute_time();
}

fn openQueue() i32 {
    const libc = std.c;
    return libc.kqueue();
}

pub fn hasQueue() bool {
    return openQueue() >= 0;
}

pub fn queueOrNone() i32 {
    return if (builtin.os.tag == .linux) -1 else openQueue();
}

const exit_mask = if (is_elsewhere) 8 else @compileError("this back end is for another system");

pub const Job = struct {
    request: union(enum) { idle, watch: struct { mask: u32 = exit_mask } } = .idle,
    failure: ?anyerror = null,

    pub fn isIdle(job: *Job) bool {
        return job.request == .idle;
    }
};

pub const Queue = struct {
    on_done: ?*const fn (*Job) void = null,

    pub fn isSet(queue: *Queue) bool {
        return queue.on_done != null;
    }
};

pub fn isPtyMaster(fd: i32) bool {
    var number: c_uint = 0;
    return std.posix.system.ioctl(fd, std.posix.T.IOCGPTN, @intFromPtr(&number)) == 0;
}
