//! The operations on a `Batch`, whose storage holds errors and has another layout in each mode. The side that has the `Io`
//! works on a twin, takes the submissions over one by one, and reports what became of each. The twin outlives a call only
//! while operations are pending in it, and the original's `userdata` then points to it.
const std = @import("std");
const builtin = @import("builtin");
const compat = @import("../../base/compat.zig");
const text = @import("../../base/text.zig");
const threads = @import("../../base/threads.zig");
const wire = @import("../../calls/wire.zig");

const Batch = std.Io.Batch;
const Operation = std.Io.Operation;
const Index = Operation.OptionalIndex;

/// The caller's batch, as the other side reaches it.
const Original = extern struct {
    batch: *Batch,
    twin: *?*anyopaque,
    capacity: usize,
    has_completions: bool,
    take: *const fn (*Batch, *Operation) callconv(.c) Index = &take,
    report: *const fn (*Batch, Index, State, *const anyopaque) callconv(.c) void = &report,
};

const State = enum(u32) { unused, submitted, pending, completed };

fn take(batch: *Batch, operation: *Operation) callconv(.c) Index {
    const index = batch.submitted.head;
    if (index == .none) return index;
    const submission = batch.storage[index.toIndex()].submission;
    operation.* = submission.operation;
    batch.submitted.head = submission.node.next;
    if (submission.node.next == .none) batch.submitted.tail = .none;
    return index;
}

fn report(batch: *Batch, index: Index, state: State, detail: *const anyopaque) callconv(.c) void {
    @setEvalBranchQuota(text.quota);
    switch (state) {
        .unused => append(batch, index, .unused, undefined),
        .submitted => append(batch, index, .submitted, @as(*const Operation, @ptrCast(@alignCast(detail))).*),
        .pending => append(batch, index, .pending, @as(*const Operation.Tag, @ptrCast(@alignCast(detail))).*),
        .completed => append(batch, index, .completed, wire.lifted(Operation.Result, @ptrCast(@alignCast(detail)))),
    }
}

/// Puts a place of the storage at the end of the list for `state`.
fn append(batch: *Batch, index: Index, comptime state: State, detail: switch (state) {
    .unused => void,
    .submitted => Operation,
    .pending => Operation.Tag,
    .completed => Operation.Result,
}) void {
    const list = &@field(batch, @tagName(state));
    batch.storage[index.toIndex()] = switch (state) {
        .unused => .{ .unused = .{ .prev = list.tail, .next = .none } },
        .submitted => .{ .submission = .{ .node = .{ .next = .none }, .operation = detail } },
        .pending => .{ .pending = .{ .node = .{ .prev = list.tail, .next = .none }, .tag = detail, .userdata = undefined } },
        .completed => .{ .completion = .{ .node = .{ .next = .none }, .result = detail } },
    };
    (if (list.tail == .none) &list.head else nextOf(batch, list.tail, state)).* = index;
    list.tail = index;
}

fn nextOf(batch: *Batch, index: Index, state: State) *Index {
    const place = &batch.storage[index.toIndex()];
    return switch (state) {
        .unused => &place.unused.next,
        .submitted => &place.submission.node.next,
        .pending => &place.pending.node.next,
        .completed => &place.completion.node.next,
    };
}

const allocator: std.mem.Allocator = if (builtin.link_libc)
    std.heap.c_allocator
else if (threads.has_os)
    std.heap.page_allocator
else
    .failing;

/// Moves the submissions of `original` to its twin, which has one spare place. Null if there is no memory for a twin.
fn twinOf(original: *const Original) ?*Batch {
    const twin: *Batch = if (original.twin.*) |kept| @ptrCast(@alignCast(kept)) else made: {
        const made = allocator.create(Batch) catch return null;
        made.* = .init(allocator.alloc(Operation.Storage, original.capacity + 1) catch {
            allocator.destroy(made);
            return null;
        });
        break :made made;
    };
    twin.unused = .empty;
    // An `Io` does not wait while there are completions to read, so the spare place stands for those.
    if (original.has_completions) append(twin, .fromIndex(original.capacity), .completed, .{ .file_read_streaming = 0 });
    var operation: Operation = undefined;
    while (true) switch (original.take(original.batch, &operation)) {
        .none => return twin,
        else => |index| {
            // The place at `capacity` is the twin's spare.
            std.debug.assert(index.toIndex() < original.capacity);
            append(twin, index, .submitted, operation);
        },
    };
}

/// Reports the state of each operation to `original`, and frees the twin if no operation is pending.
fn settle(original: *const Original, twin: *Batch, io: std.Io) void {
    @setEvalBranchQuota(text.quota);
    std.debug.assert(twin.storage.len == original.capacity + 1);
    const heads = [_]Index{ twin.unused.head, twin.submitted.head, twin.pending.head, twin.completed.head };
    for ([_]State{ .unused, .submitted, .pending, .completed }, heads) |state, head| {
        var index = head;
        while (index != .none) : (index = nextOf(twin, index, state).*) {
            if (index.toIndex() == original.capacity) continue;
            const place = &twin.storage[index.toIndex()];
            var result: wire.Wire(Operation.Result) = undefined;
            if (state == .completed) wire.lower(Operation.Result, &place.completion.result, &result);
            original.report(original.batch, index, state, switch (state) {
                .submitted => &place.submission.operation,
                .pending => &place.pending.tag,
                .unused, .completed => &result,
            });
        }
    }
    twin.submitted = .empty;
    twin.completed = .empty;
    original.twin.* = if (twin.pending.head == .none) null else twin;
    if (twin.pending.head != .none) return;
    // Cancelling frees what the `Io` has allocated for the twin.
    io.vtable.batchCancel(io.userdata, twin);
    allocator.free(twin.storage);
    allocator.destroy(twin);
}

pub fn Adapter(comptime name: []const u8) type {
    const Function = std.meta.Child(@FieldType(std.Io.VTable, name));
    const Result = compat.ResultOf(Function);
    const has_timeout = compat.parameters(Function).len == 3;
    return struct {
        pub const Crossing = fn (userdata: ?*anyopaque, original: *const anyopaque, timeout: std.Io.Timeout) Result;

        pub fn send(remote: anytype, given: @Tuple(compat.parameters(Function))) Result {
            const batch: *Batch = given[1];
            if (batch.userdata == null and batch.submitted.head == .none and Result == void) return;
            // All that are still pending will be reported again.
            batch.pending = .empty;
            const original: Original = .{
                .batch = batch,
                .twin = &batch.userdata,
                .capacity = batch.storage.len,
                .has_completions = batch.completed.head != .none,
            };
            return remote.call(.{ given[0], &original, if (has_timeout) given[2] else .none });
        }

        pub fn serve(
            vtable: *const std.Io.VTable,
            userdata: ?*anyopaque,
            erased: *const anyopaque,
            timeout: std.Io.Timeout,
        ) Result {
            const original: *const Original = @ptrCast(@alignCast(erased));
            const io: std.Io = .{ .userdata = userdata, .vtable = vtable };
            const twin = twinOf(original) orelse return if (has_timeout)
                error.ConcurrencyUnavailable
            else
                @panic("zig-apigen: out of memory for a `Batch`");
            defer settle(original, twin, io);
            return if (has_timeout) @field(vtable, name)(userdata, twin, timeout) else @field(vtable, name)(userdata, twin);
        }
    };
}
