//! The operations that lock standard error. Each `Io` has a lock of its own, and this binary's end of it is kept here
//! while it is held.
const std = @import("std");
const stderr = @import("../stderr.zig");
const threads = @import("../../base/threads.zig");

const Mode = std.Io.Terminal.Mode;

const Held = struct { io: ?std.Io = null, borrowed: stderr.Borrowed = .{} };

var held: [16]Held = @splat(.{});
var lock: threads.SpinLock = .{};

/// The caller has the lock of `io`.
fn heldFor(io: std.Io) *Held {
    lock.lock();
    defer lock.unlock();
    var free: ?*Held = null;
    for (&held) |*each| if (each.io) |other| {
        if (other.userdata == io.userdata and other.vtable == io.vtable) return each;
    } else {
        free = each;
    };
    const claimed = free orelse {
        lock.unlock();
        @panic("zig-apigen: standard error is locked through too many `Io`s at once");
    };
    claimed.io = io;
    return claimed;
}

pub fn Lock(comptime waits: bool) type {
    return struct {
        const Result = std.Io.Cancelable!if (waits) std.Io.LockedStderr else ?std.Io.LockedStderr;

        pub const Crossing = fn (userdata: ?*anyopaque, mode: ?stderr.Mode, grant: *anyopaque) std.Io.Cancelable!bool;

        pub fn send(remote: anytype, given: struct { ?*anyopaque, ?Mode }) Result {
            const userdata, const mode = given;
            var grant: stderr.Grant = undefined;
            if (!try remote.call(.{ userdata, if (mode) |wanted| .of(wanted) else null, &grant })) {
                return if (waits) unreachable else null;
            }
            return heldFor(remote.io(userdata)).borrowed.begin(&grant, remote.io(userdata), mode);
        }

        pub fn serve(
            vtable: *const std.Io.VTable,
            userdata: ?*anyopaque,
            mode: ?stderr.Mode,
            grant: *anyopaque,
        ) std.Io.Cancelable!bool {
            @as(*stderr.Grant, @ptrCast(@alignCast(grant))).* = try stderr.lock(
                .{ .userdata = userdata, .vtable = vtable },
                waits,
                mode,
            ) orelse return false;
            return true;
        }
    };
}

pub const Unlock = struct {
    pub const Crossing = fn (userdata: ?*anyopaque) void;

    pub fn send(remote: anytype, given: struct { ?*anyopaque }) void {
        const own = heldFor(remote.io(given[0]));
        own.borrowed.end();
        if (own.borrowed.depth == 0) {
            lock.lock();
            defer lock.unlock();
            own.io = null;
        }
        remote.call(given);
    }

    pub fn serve(vtable: *const std.Io.VTable, userdata: ?*anyopaque) void {
        vtable.unlockStderr(userdata);
    }
};
