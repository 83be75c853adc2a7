//! `*std.Io.Writer` and `*std.Io.Reader`. Both sides get the same address, and so the same `buffer`, `seek` and `end`.
//!
//! What cannot be shared is the functions in a stream's vtable: each binary calls Zig code in its own way, and numbers
//! errors in its own way. So when a stream first crosses, the binary that has those functions replaces them, in the
//! table itself, with stubs. A stub looks at its return address. The binary's own code goes on to the real function,
//! and another binary's to a thunk of its own, which makes a C call back here:
//!
//!     library: w.vtable.drain(...) -> stub -> library's thunk -> program's entry point -> real drain
//!     program: w.vtable.drain(...) -> stub -> real drain
const std = @import("std");
const compat = @import("../base/compat.zig");
const local = @import("local.zig");
const owner = @import("../bridge/owner.zig");
const Peer = @import("peer.zig").Peer;
const text = @import("../base/text.zig");

pub const holders = @import("holders.zig");

pub fn Bridge(comptime Stream: type) type {
    return struct {
        const is_reader = Stream == std.Io.Reader;

        pub fn lower(stream: *Stream) owner.Handle {
            // It is a constant that each binary has, and code may compare against it.
            const is_ending = is_reader and stream == std.Io.Reader.ending;
            return .{ .bridge = &local.peer().bridge, .address = if (is_ending) 0 else @intFromPtr(stream) };
        }

        pub fn lift(handle: owner.Handle) *Stream {
            if (is_reader and handle.address == 0) return .ending;
            const stream: *Stream = @ptrFromInt(handle.address);
            senderOf(handle).share(@ptrCast(&stream.vtable), is_reader, local.peer());
            return stream;
        }
    };
}

pub fn senderOf(handle: owner.Handle) *Peer {
    return @constCast(@fieldParentPtr("bridge", handle.bridge.?));
}

/// What two binaries must agree on to share a stream.
pub fn layoutOf(comptime Stream: type) [:0]const u8 {
    var layout: [:0]const u8 = if (Stream == std.Io.Reader) "reader" else "writer";
    for (.{ Stream, Stream.VTable }) |T| for (compat.fields(T)) |field| {
        layout = layout ++ " " ++ field.name ++ "=" ++ text.decimal(@offsetOf(T, field.name));
    };
    return layout;
}
