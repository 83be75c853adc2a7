//! One binary, as the others that share streams with it see it. Part of the wire format.
const owner = @import("../bridge/owner.zig");
const Range = @import("../base/memory.zig").Range;
const Section = @import("../base/section.zig").Section;
const threads = @import("../base/threads.zig");

/// The functions of a `Writer`, and then those of a `Reader`.
pub const Operation = enum(usize) { drain, sendFile, flush, rebase_writer, stream, discard, readVec, rebase_reader };

pub const Peer = extern struct {
    /// What a stream's handle points to.
    bridge: owner.Bridge,
    /// Where its code is.
    range: *const fn (*Range) callconv(.c) void,
    /// Built by LLVM without error return traces. All such binaries call Zig code alike, and only they make tail calls.
    has_plain_calls: bool,
    /// Whether any vtable holds its stubs.
    has_stubs: bool = false,
    /// `sendFile` crosses only between binaries that agree on this.
    file_layout: u64,
    /// For each operation, the C function that calls one of this binary's implementations of it.
    entry_points: *const [8]*const anyopaque,

    /// Makes the functions of the stream with this `vtable` field callable from `receiver`.
    share: *const fn (vtable: *anyopaque, is_reader: bool, receiver: *Peer) callconv(.c) void,
    /// Returns this binary's thunk for `operation`, whose next call on this thread goes to `function` in `callee`.
    thunkFor: *const fn (operation: Operation, callee: *const Peer, function: usize) callconv(.c) usize,
    knows: *const fn (other: *const Peer) callconv(.c) bool,
    /// Notes where `other` is.
    meet: *const fn (other: *Peer) callconv(.c) void,
    forget: *const fn (other: *const Peer) callconv(.c) void,
    /// Lets `heir` call every stream that this binary can.
    bequeath: *const fn (heir: *Peer) callconv(.c) void,
    /// Has all the others forget this binary.
    leave: *const fn () callconv(.c) void,

    pub fn introduce(a: *Peer, b: *Peer) void {
        // If only one knows the other, it knew a binary that was unloaded without notice from the same address.
        if (a == b or a.knows(b) and b.knows(a)) return;
        a.meet(b);
        b.meet(a);
    }
};

/// A binary has a copy of the runtime for each API in it. Each that has streams lists itself here, and the first serves all.
pub const Listed = Section("apigen_streams", extern struct { mark: usize = 0x57e4_a91e, peer: *Peer });

/// Null in a binary where no stream crosses.
pub fn ofThisBinary() callconv(.c) ?*Peer {
    if (!threads.has_os) return null;
    var listed: Listed = .all();
    return (listed.next() orelse return null).peer;
}
