//! `*std.Io.Writer` and `*std.Io.Reader`. Both sides get the same address, and so the same `buffer`, `seek` and `end`.
//!
//! What cannot be shared is the functions in a stream's vtable: each binary calls Zig code in its own way, and numbers
//! errors in its own way. When a stream first crosses, the binary that has those functions replaces them, in the
//! table itself, with stubs. A stub looks at its return address, and jumps to a thunk of the binary that called it.
//! If the caller is another binary, its thunk makes a C call to the binary that has the function:
//!
//!     library: w.vtable.drain(...) -> stub -> library's thunk -> program's entry point -> real drain
//!     program: w.vtable.drain(...) -> stub -> program's thunk -> real drain
const std = @import("std");
const compat = @import("../base/compat.zig");
const eliding = @import("eliding.zig");
const local = @import("local.zig");
const owner = @import("../bridge/owner.zig");
const Peer = @import("peer.zig").Peer;
const stubs = @import("stubs.zig");
const text = @import("../base/text.zig");
const threads = @import("../base/threads.zig");

pub const holders = @import("holders.zig");

pub fn Bridge(comptime Stream: type) type {
    return struct {
        const is_reader = Stream == std.Io.Reader;

        pub fn lower(stream: *Stream) owner.Handle {
            // Each binary has its own `Reader.ending`, and code may compare a reader with it. It crosses as address zero.
            const is_ending = is_reader and stream == std.Io.Reader.ending;
            const sent = if (!is_reader and threads.has_os and needsStandIn(stream)) eliding.standInFor(stream) else stream;
            return .{ .bridge = &local.peer().bridge, .address = if (is_ending) 0 else @intFromPtr(sent) };
        }

        pub fn lift(handle: owner.Handle) *Stream {
            if (is_reader and handle.address == 0) return .ending;
            const stream: *Stream = @ptrFromInt(handle.address);
            senderOf(handle).share(@ptrCast(&stream.vtable), is_reader, local.peer());
            return if (!is_reader and threads.has_os and isDefined(stream)) eliding.original(stream) else stream;
        }
    };
}

fn isDefined(writer: *const std.Io.Writer) bool {
    return !owner.Handle.isUndefined(@intFromPtr(writer)) and !owner.Handle.isUndefined(@intFromPtr(writer.vtable));
}

fn needsStandIn(writer: *std.Io.Writer) bool {
    if (!isDefined(writer) or writer.vtable.drain != std.http.BodyWriter.elidingDrain) return false;
    // Sharing the vtable redirects `elidingDrain` to a stub, if the system allows writable code.
    local.peer().share(@ptrCast(&writer.vtable), false, local.peer());
    return !stubs.startsWithJump(@intFromPtr(writer.vtable.drain));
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
