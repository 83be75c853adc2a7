const std = @import("std");

pub const Fault = error{ Jammed, Empty };
pub const Report = struct { summary: struct { faults: []const Fault } };
pub const Request = struct { outcome: *Fault };
pub const Chain = struct { links: []const *const fn () void };
pub const Cell = struct { content: union { number: u32, trouble: Fault } };

/// @api
pub fn errorsInSlice(_: Report) void {}

/// @api
pub fn errorBehindPointer(_: Request) void {}

/// @api
pub fn fileWriter(_: *std.Io.File.Writer) void {}

/// @api
pub fn callbacksInSlice(_: Chain) void {}

/// @api
pub fn errorInBareUnion(_: Cell) void {}

/// @api
pub fn errorsInMap(_: std.AutoHashMapUnmanaged(u8, Fault)) void {}

/// @api
pub fn errorsInRows(_: *std.MultiArrayList(struct { line: u32, reason: Fault })) void {}

/// @api
pub fn callbacksInQueue(_: *std.Io.Queue(*const fn () void)) void {}

/// @api
pub fn errorInFuture(_: std.Io.Future(Fault!u8)) void {}

/// @api
pub fn Pool(comptime T: type) type {
    const Self = struct {
        slots: [*]u8,

        pub fn swap(_: @This(), item: T) T {
            return item;
        }
    };
    return Self;
}

/// @api
pub fn errorsInOwnContainer(_: Pool(Fault)) void {}

/// @api
pub fn progressNode(_: std.Progress.Node) void {}
