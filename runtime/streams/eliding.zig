//! Lets the body of a reply to an HTTP `HEAD` request cross on a system that forbids writable code.
//!
//! `std.http.BodyWriter` recognizes this kind of body by comparing its `drain` with `elidingDrain`. The entry can
//! therefore not be replaced by a stub, and without a stub no other binary may call it. Other binaries get a stand-in
//! writer, which passes its bytes on to the body. The body only counts bytes, so the two writers can share a buffer.
const std = @import("std");
const threads = @import("../base/threads.zig");

const Writer = std.Io.Writer;
const BodyWriter = std.http.BodyWriter;

const StandIn = struct { writer: Writer, body: *Writer };

/// The key is the body's address. The runtime never learns that a body is gone, so a stand-in is never freed. The next
/// body at the same address reuses it.
var stand_ins: std.AutoHashMapUnmanaged(*Writer, *StandIn) = .empty;
var memory: std.heap.ArenaAllocator = .init(std.heap.page_allocator);
var lock: threads.SpinLock = .{};

/// The vtable of a body that has a stand-in.
const body_vtable: Writer.VTable = .{
    .drain = BodyWriter.elidingDrain,
    .sendFile = BodyWriter.elidingSendFile,
    .flush = flushBody,
};
const stand_in_vtable: Writer.VTable = .{ .drain = drain, .sendFile = sendFile };

/// Asserts that `body` uses this binary's `elidingDrain`.
pub fn standInFor(body: *Writer) *Writer {
    std.debug.assert(body.vtable.drain == BodyWriter.elidingDrain);
    // Another copy of the runtime may have a stand-in with bytes to count.
    if (body.vtable != &body_vtable) body.flush() catch {};
    lock.lock();
    defer lock.unlock();
    const entry = stand_ins.getOrPut(memory.allocator(), body) catch @panic("zig-apigen: out of memory");
    if (!entry.found_existing) {
        entry.value_ptr.* = memory.allocator().create(StandIn) catch @panic("zig-apigen: out of memory");
    }
    const is_new_body = !entry.found_existing or body.vtable != &body_vtable or
        entry.value_ptr.*.writer.buffer.ptr != body.buffer.ptr;
    if (is_new_body)
        entry.value_ptr.*.* = .{ .writer = .{ .vtable = &stand_in_vtable, .buffer = body.buffer }, .body = body };
    body.vtable = &body_vtable;
    return &entry.value_ptr.*.writer;
}

/// The body that `writer` stands for, or else `writer`.
pub fn original(writer: *Writer) *Writer {
    if (writer.vtable != &stand_in_vtable) return writer;
    return @as(*StandIn, @fieldParentPtr("writer", writer)).body;
}

fn drain(writer: *Writer, data: []const []const u8, splat: usize) Writer.Error!usize {
    try settle(writer);
    return BodyWriter.elidingDrain(original(writer), data, splat);
}

fn sendFile(writer: *Writer, file: *std.Io.File.Reader, limit: std.Io.Limit) Writer.FileError!usize {
    try settle(writer);
    return BodyWriter.elidingSendFile(original(writer), file, limit);
}

/// `BodyWriter.end` flushes before it checks the length.
fn flushBody(body: *Writer) Writer.Error!void {
    lock.lock();
    const found = stand_ins.get(body);
    lock.unlock();
    if (found) |stand_in| try settle(&stand_in.writer);
    return Writer.defaultFlush(body);
}

/// Has the body count the bytes that its stand-in, `writer`, has buffered.
fn settle(writer: *Writer) Writer.Error!void {
    defer writer.end = 0;
    _ = try BodyWriter.elidingDrain(original(writer), &.{writer.buffered()}, 1);
}
