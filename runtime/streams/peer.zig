//! One binary, as the others that share streams with it see it. Part of the wire format.
const owner = @import("../bridge/owner.zig");
const Range = @import("../base/memory.zig").Range;
const Section = @import("../base/section.zig").Section;
const threads = @import("../base/threads.zig");

/// The functions of a `Writer`, and then those of a `Reader`.
pub const Operation = enum(usize) { drain, sendFile, flush, rebase_writer, stream, discard, readVec, rebase_reader };

/// How many of the operations a `Writer` has, and how many a `Reader` has.
pub const operations_per_stream = 4;

/// The vtable of a `Writer` or a `Reader`, as the addresses of its functions.
pub const VTableWords = [operations_per_stream]usize;

pub const Peer = extern struct {
    /// What a stream's handle points to.
    bridge: owner.Bridge,
    /// Reports the addresses that this binary occupies.
    range: *const fn (*Range) callconv(.c) void,
    /// Whether LLVM built this binary without error return traces. Those binaries all call Zig functions in the same way,
    /// and no other binary makes tail calls.
    has_plain_calls: bool,
    /// Whether any vtable holds a stub of this binary.
    has_stubs: bool = false,
    /// `sendFile` crosses only between binaries that agree on this.
    file_layout: u64,
    /// For each operation, the C function that calls one of this binary's implementations of it.
    entry_points: *const [2 * operations_per_stream]*const anyopaque,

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
        // If only one side knows the other, what it knows is an earlier binary that was unloaded from the same address.
        if (a == b or a.knows(b) and b.knows(a)) return;
        a.meet(b);
        b.meet(a);
    }
};

/// A binary has a copy of the runtime for each API in it. Each copy that has streams lists its `Peer` here, and all the
/// copies use the first in the list.
pub const Listed = Section("apigen_streams", extern struct { magic: usize = 0x57e4_a91e, peer: *Peer });

/// Null in a binary where no stream crosses.
pub fn ofThisBinary() callconv(.c) ?*Peer {
    if (!threads.has_os) return null;
    var listed: Listed = .all();
    return (listed.next() orelse return null).peer;
}
