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
pub fn managedMap(_: *std.StringHashMap(u32)) void {}

/// @api
pub fn callbacksInSlice(_: Chain) void {}

/// @api
pub fn errorInBareUnion(_: Cell) void {}
