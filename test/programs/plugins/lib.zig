//! The host's API.
const std = @import("std");

pub const Decoder = struct {
    name: []const u8,
    decode: *const fn (std.mem.Allocator, []const u8, *Session) error{ Garbled, OutOfMemory }![]u8,
    count: *const fn () u32, // variant retyped: count: *const fn () u64,
    hint: ?*const fn () []const u8 = null, // variant old:
    // variant demanding: reset: *const fn () void,
};

pub const v2 = struct {
    pub const Decoder = struct {
        pub const apigen_interface = "Decoder 2";
        width: *const fn () u8,
    };
};

/// @api(opaque)
pub const Session = struct {
    notes: u32 = 0,

    /// @api
    pub fn note(session: *Session, weight: u8) void { // variant renoted: pub fn note(session: *Session, weight: u16) void {
        session.notes += weight;
    }
};
