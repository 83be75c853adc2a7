//! The body of a reply to an HTTP `HEAD` request, where code cannot be written to.
//!
//! `std.http.BodyWriter` tells such a body by comparing its `drain` with `elidingDrain`, so that entry must stay, and no
//! other binary may call it. They get a stand-in, which passes its bytes on. The bytes are only counted, so the two
//! can share a buffer.
const std = @import("std");
const threads = @import("../base/threads.zig");

const Writer = std.Io.Writer;
const BodyWriter = std.http.BodyWriter;

const StandIn = struct { writer: Writer, body: *Writer };

/// By the address of the body. Nothing says when one has gone, so its stand-in waits for the next at that address.
var stand_ins: std.AutoHashMapUnmanaged(*Writer, *StandIn) = .empty;
var memory: std.heap.ArenaAllocator = .init(std.heap.page_allocator);
var lock: threads.SpinLock = .{};

/// What a body has once it has a stand-in.
const body_vtable: Writer.VTable = .{ .drain = BodyWriter.elidingDrain, .sendFile = BodyWriter.elidingSendFile, .flush = flushBody };
const stand_in_vtable: Writer.VTable = .{ .drain = drain, .sendFile = sendFile };

/// Asserts that `body` is one of this binary's.
pub fn standInFor(body: *Writer) *Writer {
    std.debug.assert(body.vtable.drain == BodyWriter.elidingDrain);
    // Another copy of the runtime may have a stand-in with bytes to count.
    if (body.vtable != &body_vtable) body.flush() catch {};
    lock.lock();
    defer lock.unlock();
    const entry = stand_ins.getOrPut(memory.allocator(), body) catch @panic("zig-apigen: out of memory");
    if (!entry.found_existing) entry.value_ptr.* = memory.allocator().create(StandIn) catch @panic("zig-apigen: out of memory");
    if (!entry.found_existing or body.vtable != &body_vtable)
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

fn settle(writer: *Writer) Writer.Error!void {
    defer writer.end = 0;
    _ = try BodyWriter.elidingDrain(original(writer), &.{writer.buffered()}, 1);
}
