//! The types that both halves of the hand-written binding share.

pub const Allocator = extern struct {
    context: *anyopaque,
    alloc: *const fn (*anyopaque, len: usize, alignment: u8, return_address: usize) callconv(.c) ?[*]u8,
    free: *const fn (*anyopaque, memory: [*]u8, len: usize, alignment: u8, return_address: usize) callconv(.c) void,
};

pub const Sink = extern struct {
    context: *anyopaque,
    write: *const fn (*anyopaque, bytes: [*]const u8, len: usize) callconv(.c) bool,
};
