//! Errors inside values. Each binary numbers its errors in its own order.
//! @api(all)
const std = @import("std");

pub const Fault = error{ Jammed, Empty, @"out of toner" };
pub const Job = struct { id: u32, fault: ?Fault = null, pages: Fault!u16 = 0 };
pub const Outcome = union(enum) { done: u32, failed: Fault, retried: [2]Job };

pub fn worsen(fault: Fault) Fault {
    return switch (fault) {
        error.Jammed => error.Empty,
        error.Empty, error.@"out of toner" => error.@"out of toner",
    };
}
pub fn run(job: Job) Outcome {
    const pages = job.pages catch |err| return .{ .failed = worsen(err) };
    const fault = job.fault orelse return .{ .done = pages };
    return .{ .retried = .{ job, .{ .id = job.id + 1, .pages = worsen(fault) } } };
}
pub fn explain(outcome: Outcome) []const u8 {
    return switch (outcome) {
        .done => "SECRET",
        .failed => |fault| @errorName(fault),
        .retried => |jobs| if (jobs[1].pages) |_| "fine" else |fault| @errorName(fault),
    };
}
pub fn reverse(faults: [3]?Fault) [3]?Fault {
    return .{ faults[2], faults[1], faults[0] };
}
pub fn split(result: Fault!u8) struct { ?Fault, u8 } {
    return .{ null, result catch |err| return .{ err, 0 } };
}
pub fn layered(depth: u8) error{Outer}!?(Fault!u8) {
    if (depth == 0) return error.Outer;
    if (depth == 1) return null;
    return @as(Fault!u8, if (depth == 2) error.Jammed else depth);
}

/// The inferred set passes through a private function and a recursive one.
pub fn countdown(n: u8) !u8 {
    return try descend(n) + try std.math.sub(u8, 5, n);
}
fn descend(n: u8) error{Bottom}!u8 {
    return if (n == 0) error.Bottom else if (n == 1) 1 else descend(n - 1);
}

/// Which error this can return depends on the optimize mode.
pub fn byMode(fail: bool) !void {
    if (!fail) return;
    return if (std.debug.runtime_safety) error.Checked else error.Unchecked;
}
