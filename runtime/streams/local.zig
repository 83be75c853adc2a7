//! This binary as a `Peer`: which other binaries it knows, and where a call to one of its stubs goes.
const std = @import("std");
const builtin = @import("builtin");
const memory = @import("../base/memory.zig");
const operations = @import("operations.zig");
const owner = @import("../bridge/owner.zig");
const peers = @import("peer.zig");
const Peer = peers.Peer;
const programs = @import("../process/program.zig");
const send_file = @import("send_file.zig");
const stubs = @import("stubs.zig");
const tables = @import("tables.zig");
const threads = @import("../base/threads.zig");

var own: Peer = .{
    .bridge = .{ .owner = &owner.here, .code = &operations.entry_points },
    .range = &range,
    .has_plain_calls = builtin.zig_backend == .stage2_llvm and !builtin.have_error_return_tracing,
    .file_layout = send_file.layout,
    .entry_points = &operations.entry_points,
    .share = &share,
    .thunkFor = &operations.thunkFor,
    .knows = &knows,
    .meet = &meet,
    .forget = &forget,
    .bequeath = &bequeath,
    .leave = &leave,
};

var listing: peers.Listed.Item linksection(peers.Listed.link_name) = .{ .peer = &own };

pub fn peer() *Peer {
    if (!threads.has_os) return &own;
    programs.stayLoaded();
    std.mem.doNotOptimizeAway(&listing);
    return peers.ofThisBinary().?;
}

fn range(found: *memory.Range) callconv(.c) void {
    found.* = memory.ownRange();
}

/// Another binary: one that may call this binary's stubs, or whose streams this binary may pass on.
const Known = struct {
    /// Null while the place is free. It is set last, so that a reader needs no lock.
    peer: std.atomic.Value(?*Peer) = .init(null),
    range: memory.Range = .unknown,
    has_plain_calls: bool = false,
};

const Block = struct { known: [32]Known = @splat(.{}), next: std.atomic.Value(?*Block) = .init(null) };

var first_block: Block = .{};
var known_count: std.atomic.Value(usize) = .init(0);
var lock: threads.SpinLock = .{};

const Iterator = struct {
    block: *Block = &first_block,
    index: usize = 0,

    /// Also yields the free places.
    fn next(iterator: *Iterator) ?*Known {
        if (iterator.index == known_count.load(.acquire)) return null;
        defer iterator.index += 1;
        const place = iterator.index % first_block.known.len;
        if (place == 0 and iterator.index > 0) iterator.block = iterator.block.next.load(.acquire).?;
        return &iterator.block.known[place];
    }
};

fn knows(other: *const Peer) callconv(.c) bool {
    var iterator: Iterator = .{};
    while (iterator.next()) |known| if (known.peer.load(.acquire) == other) return true;
    return false;
}

fn meet(other: *Peer) callconv(.c) void {
    if (threads.has_os) shareFailing();
    var other_range: memory.Range = undefined;
    other.range(&other_range);
    lock.lock();
    defer lock.unlock();
    var without_range: usize = @intFromBool(memory.ownRange().isUnknown());
    var free: ?*Known = null;
    var iterator: Iterator = .{};
    while (iterator.next()) |known| {
        const is_same = std.meta.eql(known.range, other_range) and known.has_plain_calls == other.has_plain_calls;
        if (is_same and known.peer.load(.monotonic) == other) return;
        // An entry with the addresses of `other` is stale: its binary was unloaded without calling `leave`.
        if (known.range.overlaps(other_range) or known.peer.load(.monotonic) == other) known.peer.store(null, .release);
        if (known.peer.load(.monotonic) == null) free = known else without_range += @intFromBool(known.range.isUnknown());
    }
    if (without_range > 0 and other_range.isUnknown()) {
        @panic("zig-apigen: without an operating system, nothing says where an object's code is, " ++
            "so streams can be shared only between an executable and one object");
    }
    const known = free orelse addPlace(&iterator);
    known.range = other_range;
    known.has_plain_calls = other.has_plain_calls;
    known.peer.store(other, .release);
}

/// Appends a free place to the list. `end` is an iterator that has passed the last place.
fn addPlace(end: *Iterator) *Known {
    std.debug.assert(lock.isHeld());
    if (end.index > 0 and end.index % first_block.known.len == 0) {
        // Without an operating system there is no more than one other binary.
        const block = if (threads.has_os)
            std.heap.page_allocator.create(Block) catch @panic("zig-apigen: out of memory")
        else
            unreachable;
        block.* = .{};
        end.block.next.store(block, .release);
    }
    known_count.store(end.index + 1, .release);
    return end.next().?;
}

fn forget(other: *const Peer) callconv(.c) void {
    lock.lock();
    defer lock.unlock();
    var iterator: Iterator = .{};
    while (iterator.next()) |known| if (known.peer.load(.monotonic) == other) known.peer.store(null, .release);
}

fn leave() callconv(.c) void {
    var iterator: Iterator = .{};
    while (iterator.next()) |known| if (known.peer.swap(null, .acq_rel)) |other| other.forget(&own);
    known_count.store(0, .release);
    var next = first_block.next.swap(null, .acq_rel);
    if (threads.has_os) while (next) |block| {
        next = block.next.load(.monotonic);
        std.heap.page_allocator.destroy(block);
    };
}

fn bequeath(heir: *Peer) callconv(.c) void {
    if (own.has_stubs) own.introduce(heir);
    var iterator: Iterator = .{};
    while (iterator.next()) |known| if (known.peer.load(.acquire)) |other| if (other.has_stubs) other.introduce(heir);
}

fn share(vtable: *anyopaque, is_reader: bool, receiver: *Peer) callconv(.c) void {
    own.introduce(receiver);
    const field: *usize = @ptrCast(@alignCast(vtable));
    const table = @atomicLoad(usize, field, .monotonic);
    if (owner.Handle.isUndefined(table)) return;
    var has_own_functions = false;
    for (@as(*const peers.VTableWords, @ptrFromInt(table))) |*entry| {
        const function = @atomicLoad(usize, entry, .acquire);
        const holder = holderOf(function) orelse continue;
        if (holder.peer != &own) {
            holder.peer.introduce(receiver);
        } else if (!tables.isStub(function)) {
            has_own_functions = true;
        }
    }
    if (!has_own_functions) return;
    own.has_stubs = true;
    tables.installStubs(field, is_reader);
}

/// Gives `Writer.failing` its stubs in advance. Code that is done with a writer may overwrite it with `.failing`, as `std`
/// does on an error, and the runtime notices a new vtable only during one of the stream's operations.
fn shareFailing() void {
    var vtable = std.Io.Writer.failing.vtable;
    own.has_stubs = true;
    tables.installStubs(@ptrCast(&vtable), false);
}

pub fn isOwn(other: *const Peer) bool {
    return other == &own;
}

pub fn isOwnCode(address: usize) bool {
    return if (holderOf(address)) |holder| holder.peer == &own else false;
}

const Holder = struct { peer: *Peer, has_plain_calls: bool };

/// The binary whose code is at `address`.
fn holderOf(address: usize) ?Holder {
    const this: Holder = .{ .peer = &own, .has_plain_calls = own.has_plain_calls };
    if (memory.ownRange().contains(address)) return this;
    var elsewhere: ?Holder = if (!threads.has_os and memory.ownRange().isUnknown()) this else null;
    var iterator: Iterator = .{};
    while (iterator.next()) |known| {
        const holder: Holder = .{
            .peer = known.peer.load(.acquire) orelse continue,
            .has_plain_calls = known.has_plain_calls,
        };
        if (known.range.contains(address)) return holder;
        if (known.range.isUnknown()) elsewhere = holder;
    }
    return if (owner.Handle.isUndefined(address)) null else elsewhere;
}

/// Where a call to one of this binary's stubs goes.
pub fn route(call: *const stubs.Call) usize {
    const target = tables.targetOf(call.stub);
    const caller = callerOf(call, target) orelse
        @panic("zig-apigen: a stream was used by a binary that it was never passed to. " ++
            "Pass it as a `*Writer` or `*Reader` first.");
    return caller.thunkFor(target.operation, &own, target.function);
}

/// The binary whose thunk can take this call, which is normally the binary that the return address is in.
///
/// A tail call leaves the return address of an earlier caller, which may be in another binary. That happens when a
/// C function ends in `w.flush() catch {}`. The result is then not used, so the thunk of any binary with plain calls
/// will do.
fn callerOf(call: *const stubs.Call, target: tables.Target) ?*Peer {
    const holder = holderOf(call.return_address);
    const fits_tail_call = switch (target.operation) {
        .flush, .rebase_writer, .rebase_reader => true,
        else => false,
    };
    if (holder) |found| {
        // This binary may call a redirected function by its name.
        const is_by_name = found.peer == &own and target.original != target.function;
        if (found.has_plain_calls or !fits_tail_call or is_by_name or !isPlain(call, target)) return found.peer;
    }
    if (!fits_tail_call) return null;
    if (own.has_plain_calls) return &own;
    var iterator: Iterator = .{};
    while (iterator.next()) |known| if (known.peer.load(.acquire)) |other| if (known.has_plain_calls) return other;
    return (holder orelse return null).peer;
}

/// Whether a call is plain (see `Peer.has_plain_calls`), although it returns to a binary whose calls are not. LLVM passes
/// the stream as the first argument of a plain call, and an error return trace as the first argument of any other.
fn isPlain(call: *const stubs.Call, target: tables.Target) bool {
    const entry = if (target.original == target.function) stubs.addressOf(call.stub) else target.original;
    if (call.isFromOwnBackEnd(entry)) return false;
    // The first word tells the two apart: a stream starts with the address of its vtable, and a trace with a small count.
    comptime std.debug.assert(@offsetOf(std.Io.Writer, "vtable") == 0 and @offsetOf(std.Io.Reader, "vtable") == 0);
    comptime std.debug.assert(@offsetOf(std.builtin.StackTrace, "index") == 0);
    const first: ?*const usize = @ptrFromInt(call.firstArgument());
    const table = (first orelse return false).*;
    if (table < lowest_address) return false;
    return @as(*const peers.VTableWords, @ptrFromInt(table))[operations.placeInTable(target.operation)] == entry;
}

/// No system maps anything below this.
const lowest_address = 0x10000;
