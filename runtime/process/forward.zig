//! What the root file of a shared library declares, so that its `std` defers to the program's. Without a program, and in
//! any other kind of binary, each does what `std` does by default.
const std = @import("std");
const programs = @import("program.zig");
const stderr = @import("../bridge/stderr.zig");

/// Makes `std_options` from the library's own.
pub const logs = @import("logs.zig").options;

pub const panic = if (programs.is_shared_library) @import("panics.zig") else std.debug.FullPanic(std.debug.defaultPanic);

/// For `std_options_debug_io`: the default one, with the program's standard error.
pub const debug_io: std.Io = if (programs.is_shared_library) .{ .userdata = own_io.userdata, .vtable = &vtable } else own_io;

const own_io = std.Options.debug_threaded_io.?.io();

const vtable: std.Io.VTable = vtable: {
    var changed = own_io.vtable.*;
    changed.lockStderr = lockStderr;
    changed.tryLockStderr = tryLockStderr;
    changed.unlockStderr = unlockStderr;
    break :vtable changed;
};

/// The program's lock guards it.
var borrowed: stderr.Borrowed = .{};

/// How often this thread has taken the library's own lock. The program may join while the thread still holds that lock.
threadlocal var own_holds: usize = 0;

fn lender() ?*const programs.Program {
    return if (own_holds > 0) null else programs.current();
}

fn lockStderr(userdata: ?*anyopaque, mode: ?std.Io.Terminal.Mode) std.Io.Cancelable!std.Io.LockedStderr {
    if (lender()) |program| return borrow(program, true, mode).?;
    const locked = try own_io.vtable.lockStderr(userdata, mode);
    own_holds += 1;
    return locked;
}

fn tryLockStderr(userdata: ?*anyopaque, mode: ?std.Io.Terminal.Mode) std.Io.Cancelable!?std.Io.LockedStderr {
    if (lender()) |program| return borrow(program, false, mode);
    const locked = try own_io.vtable.tryLockStderr(userdata, mode) orelse return null;
    own_holds += 1;
    return locked;
}

fn borrow(program: *const programs.Program, waits: bool, mode: ?std.Io.Terminal.Mode) ?std.Io.LockedStderr {
    var grant: stderr.Grant = undefined;
    return if (program.lockStderr(waits, &grant)) borrowed.begin(&grant, own_io, mode) else null;
}

fn unlockStderr(userdata: ?*anyopaque) void {
    if (lender()) |program| {
        borrowed.end();
        return program.unlockStderr();
    }
    own_holds -= 1;
    own_io.vtable.unlockStderr(userdata);
}
