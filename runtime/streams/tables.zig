//! Puts stubs in the place of this binary's functions in the vtable of a stream.
const std = @import("std");
const library = @import("../library.zig");
const local = @import("local.zig");
const memory = @import("../base/memory.zig");
const peers = @import("peer.zig");
const Operation = peers.Operation;
const VTableWords = peers.VTableWords;
const operations = @import("operations.zig");
const options = @import("../options.zig");
const stubs = @import("stubs.zig");
const threads = @import("../base/threads.zig");

/// What a stub stands for.
pub const Target = struct {
    operation: Operation,
    /// The address that the vtable held.
    original: usize,
    /// The address to call: `original`, or its twin if the code at `original` has been redirected.
    function: usize,
};

var targets: [stubs.count]Target = undefined;
var used: std.atomic.Value(usize) = .init(0);
var lock: threads.SpinLock = .{};

pub fn targetOf(stub: usize) Target {
    return targets[stub];
}

/// Also true of a function whose own code has been made to jump to a stub.
pub fn isStub(address: usize) bool {
    for (targets[0..used.load(.acquire)], 0..) |*target, stub| {
        if (address == stubs.addressOf(stub) or address == target.original and target.function != address) return true;
    }
    return false;
}

/// Gives each of this binary's functions in a vtable a stub. `field` points to the `vtable` field of a stream.
pub fn installStubs(field: *usize, is_reader: bool) void {
    comptime std.debug.assert(@sizeOf(std.Io.Writer.VTable) == @sizeOf(VTableWords));
    comptime std.debug.assert(@sizeOf(std.Io.Reader.VTable) == @sizeOf(VTableWords));
    lock.lock();
    defer lock.unlock();
    const table: *VTableWords = @ptrFromInt(@atomicLoad(usize, field, .monotonic));
    var patched = @as(*const volatile VTableWords, table).*;
    const first_operation: Operation = if (is_reader) .stream else .drain;
    for (0..peers.operations_per_stream) |index| {
        const operation: Operation = @enumFromInt(@intFromEnum(first_operation) + index);
        const entry = &patched[operations.placeInTable(operation)];
        if (local.isOwnCode(entry.*) and !isStub(entry.*)) entry.* = replacementFor(operation, entry.*);
    }
    if (!threads.has_os) return @atomicStore(usize, field, @intFromPtr(copyOf(patched)), .release);
    // Patching the table in place keeps its address, and a stream that is initialized again still has the stubs.
    for (table, patched) |*entry, wanted| {
        if (@atomicLoad(usize, entry, .monotonic) != wanted) memory.store(entry, wanted) catch refuse();
    }
}

/// What the vtable is to hold for `function`: its stub, or `function` itself if code compares the entry.
fn replacementFor(operation: Operation, function: usize) usize {
    std.debug.assert(lock.isHeld());
    const count = used.load(.monotonic);
    for (targets[0..count], 0..) |target, stub| {
        if (target.original == function and target.operation == operation) return stubs.addressOf(stub);
    }
    if (count == targets.len) {
        lock.unlock();
        @panic("zig-apigen: the bridge table for the functions of streams is full. Raise `.stream_slots` in " ++
            "`pub const apigen_options` in the root file of the side that has them.");
    }
    const twin = twinOf(function);
    // A twin at the same address would jump to the stub, which would call the twin again.
    std.debug.assert(twin == null or twin.? != function);
    targets[count] = .{ .operation = operation, .original = function, .function = twin orelse function };
    if (twin != null) stubs.redirect(function, count) catch {
        // `eliding.zig` gives other binaries a stand-in for this writer.
        if (threads.has_os and function == @intFromPtr(&std.http.BodyWriter.elidingDrain)) return function;
        lock.unlock();
        @panic("zig-apigen: a stream cannot cross, because code compares an entry of its vtable, " ++
            "and that function cannot be redirected: the system forbids writable code, or the function is too short. " ++
            "Compare `vtable` itself instead.");
    };
    used.store(count + 1, .release);
    return if (twin == null) stubs.addressOf(count) else function;
}

/// The functions that some code compares a vtable's entry with. Their entries must stay as they are. The function's first
/// instruction becomes a jump to the stub instead, and a second copy of the function, its twin, does the work.
const compared = options.compared_stream_functions ++ compared_by_library ++
    if (threads.has_os) .{std.http.BodyWriter.elidingDrain} else .{};

comptime {
    if (!stubs.may_write_code and options.compared_stream_functions.len > 0)
        @compileError("`compared` needs writable code, which this system forbids. " ++
            "Compare a stream's `vtable` itself instead.");
}

const compared_by_library = if (@hasDecl(library, "shims") and @hasDecl(library.shims, "apigen_compared"))
    library.shims.apigen_compared
else
    .{};

fn twinOf(function: usize) ?usize {
    inline for (compared) |known| {
        if (@TypeOf(known) != void and function == @intFromPtr(&known)) return @intFromPtr(comptime operations.twin(known));
    }
    return null;
}

fn refuse() noreturn {
    lock.unlock();
    @panic("zig-apigen: a stream cannot cross, because this system does not let the program change its own vtable");
}

/// Without an operating system a table may be in memory that cannot be made writable, so the stream gets a copy.
var copies: [stubs.count]VTableWords = undefined;
var copy_count: usize = 0;

fn copyOf(table: VTableWords) *const VTableWords {
    std.debug.assert(lock.isHeld());
    for (copies[0..copy_count]) |*copy| if (std.mem.eql(usize, copy, &table)) return copy;
    if (copy_count == copies.len) {
        @panic("zig-apigen: the bridge table for the vtables of streams is full. Raise `.stream_slots`.");
    }
    defer copy_count += 1;
    copies[copy_count] = table;
    return &copies[copy_count];
}
