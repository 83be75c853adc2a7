//! The types that both halves of the hand-written binding share.

/// Packed into one register, which takes fewer instructions than an extern struct or an out parameter.
pub const Maybe = packed struct(u64) { value: u32, is_present: u32 };
pub const Outcome = packed struct(u64) { value: u32, code: enum(u32) { ok, empty, large } };

pub const Allocator = extern struct {
    context: *anyopaque,
    alloc: *const fn (*anyopaque, len: usize, alignment: u8, return_address: usize) callconv(.c) ?[*]u8,
    free: *const fn (*anyopaque, memory: [*]u8, len: usize, alignment: u8, return_address: usize) callconv(.c) void,
};

pub const Sink = extern struct {
    context: *anyopaque,
    write: *const fn (*anyopaque, bytes: [*]const u8, len: usize) callconv(.c) bool,
};
