//! @api(all)
const std = @import("std");

pub const Step = *const fn (n: u32) error{ TooBig, Odd }!u32;
pub const Hooks = struct { before: ?Step = null, after: [2]Step };

var kept: ?Step = null;

fn halve(n: u32) error{ TooBig, Odd }!u32 {
    return if (n % 2 == 1) error.Odd else n / 2;
}

pub const halving: Hooks = .{ .after = .{ increment, increment } };

pub fn increment(n: u32) error{ TooBig, Odd }!u32 {
    return if (n > 100) error.TooBig else n + 1;
}
pub fn exchange(step: ?Step) ?Step {
    defer kept = step;
    return kept;
}
pub fn isKept(step: Step) bool {
    return kept == step;
}
pub fn own() Step {
    return halve;
}
pub fn isOwn(step: Step) bool {
    return step == &halve;
}
pub fn run(hooks: Hooks, start: u32) error{ TooBig, Odd }!u32 {
    const n = if (hooks.before) |before| try before(start) else start;
    return hooks.after[1](try hooks.after[0](n));
}

/// The callback is given a function and returns one.
pub fn choose(chooser: *const fn (offered: Step) Step, n: u32) error{ TooBig, Odd }!u32 {
    return chooser(halve)(n);
}
pub fn descend(depth: u32, again: *const fn (depth: u32) u32) u32 {
    return if (depth == 0) "SECRET".len else 1 + again(depth - 1);
}
pub fn viaC(callback: *const fn (c_int) callconv(.c) c_int) c_int {
    return callback(-21);
}

/// The callback allocates with the library's allocator.
pub fn lend(borrower: *const fn (gpa: std.mem.Allocator) error{OutOfMemory}![]u8) error{OutOfMemory}!usize {
    var bytes: [16]u8 = undefined;
    var fixed: std.heap.FixedBufferAllocator = .init(&bytes);
    _ = try borrower(fixed.allocator());
    return fixed.end_index;
}
