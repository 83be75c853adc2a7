//! Standard error, while one binary holds the lock of another. Part of the wire format.
//!
//! The `File.Writer` behind the lock holds errors and an `Io`, so it cannot be shared. The borrower has one of its own,
//! which drains into the lender's.
const std = @import("std");
const builtin = @import("builtin");
const errors = @import("../calls/errors.zig");
const owner = @import("owner.zig");
const text = @import("../base/text.zig");

const FileWriter = std.Io.File.Writer;
const Writer = std.Io.Writer;

/// What the lender gives with the lock.
pub const Grant = extern struct {
    writer: *anyopaque,
    write: *const fn (writer: *anyopaque, *Write) callconv(.c) void,
    attach: *const fn (writer: *anyopaque, *Hook) callconv(.c) void,
    detach: *const fn (writer: *anyopaque, *Hook) callconv(.c) void,
    file: std.Io.File.Handle,
    mode: Mode,
};

/// A `Terminal.Mode` without its `Io` and its file.
pub const Mode = extern struct {
    kind: enum(u32) { no_color, escape_codes, windows_api },
    reset_attributes: u32 = 0,

    pub fn of(mode: std.Io.Terminal.Mode) Mode {
        if (builtin.os.tag == .windows and mode == .windows_api) {
            return .{ .kind = .windows_api, .reset_attributes = mode.windows_api.reset_attributes };
        }
        return .{ .kind = if (mode == .no_color) .no_color else .escape_codes };
    }

    fn on(mode: Mode, io: std.Io, file: std.Io.File) std.Io.Terminal.Mode {
        if (builtin.os.tag == .windows and mode.kind == .windows_api) {
            return .{ .windows_api = .{ .io = io, .file = file, .reset_attributes = @intCast(mode.reset_attributes) } };
        }
        return if (mode.kind == .no_color) .no_color else .escape_codes;
    }
};

/// The arguments of a `drain`, and its result.
pub const Write = extern struct {
    header: [*]const u8,
    header_length: usize,
    data: [*]const []const u8,
    data_count: usize,
    splat: usize,
    written: usize = 0,
    error_name: ?[*:0]const u8 = null,
};

/// The lock is recursive, and taking it again first flushes what is buffered. The hook makes that flush reach the
/// borrower's buffer, so that text comes out in the order in which it was written.
const Hook = extern struct {
    flush: *const fn (*Hook) callconv(.c) void,
    /// For the lender's `Hooked`.
    room: [15]usize = undefined,
};

const Hooked = struct { vtable: Writer.VTable, original: *const Writer.VTable };

/// Takes the lock of `io` for another binary. Null if it would have to wait, and may not.
pub fn lock(io: std.Io, waits: bool, mode: ?Mode) std.Io.Cancelable!?Grant {
    const wanted = if (mode) |given| given.on(io, if (builtin.os.tag == .windows) .stderr() else undefined) else null;
    const locked = if (waits)
        try io.vtable.lockStderr(io.userdata, wanted)
    else
        try io.vtable.tryLockStderr(io.userdata, wanted) orelse return null;
    errdefer io.unlockStderr();
    try locked.clear(&.{});
    return .{
        .writer = &locked.file_writer.interface,
        .write = &write,
        .attach = &attach,
        .detach = &detach,
        .file = locked.file_writer.file.handle,
        .mode = .of(locked.terminal_mode),
    };
}

pub fn write(erased: *anyopaque, request: *Write) callconv(.c) void {
    const writer: *Writer = @ptrCast(@alignCast(erased));
    request.written = writer.writeSplatHeader(
        request.header[0..request.header_length],
        request.data[0..request.data_count],
        request.splat,
    ) catch {
        request.error_name = @errorName(fileWriterOf(writer).err orelse error.Unexpected);
        return;
    };
}

fn fileWriterOf(writer: *Writer) *FileWriter {
    return @alignCast(@fieldParentPtr("interface", writer));
}

fn hookedIn(hook: *Hook) *Hooked {
    comptime std.debug.assert(@sizeOf(Hooked) <= @sizeOf(@FieldType(Hook, "room")));
    return @ptrCast(&hook.room);
}

fn attach(erased: *anyopaque, hook: *Hook) callconv(.c) void {
    const writer: *Writer = @ptrCast(@alignCast(erased));
    const hooked = hookedIn(hook);
    hooked.* = .{ .vtable = writer.vtable.*, .original = writer.vtable };
    hooked.vtable.flush = flushBoth;
    writer.vtable = &hooked.vtable;
    // Another binary may have been given this very stream.
    if (owner.here.streams()) |peer| if (peer.has_stubs) peer.share(@ptrCast(&writer.vtable), false, peer);
}

fn detach(erased: *anyopaque, hook: *Hook) callconv(.c) void {
    @as(*Writer, @ptrCast(@alignCast(erased))).vtable = hookedIn(hook).original;
}

fn flushBoth(writer: *Writer) Writer.Error!void {
    const hooked: *Hooked = @constCast(@fieldParentPtr("vtable", writer.vtable));
    const hook: *Hook = @fieldParentPtr("room", @as(*@FieldType(Hook, "room"), @ptrCast(hooked)));
    writer.vtable = hooked.original;
    defer writer.vtable = &hooked.vtable;
    hook.flush(hook);
    return writer.flush();
}

/// The borrower's end of one lock. Only the thread that holds the lock may use it.
pub const Borrowed = struct {
    depth: usize = 0,
    grant: Grant = undefined,
    hook: Hook = .{ .flush = &flush },
    file_writer: FileWriter = undefined,

    /// Call it each time that the lock has been taken.
    pub fn begin(borrowed: *Borrowed, grant: *const Grant, io: std.Io, mode: ?std.Io.Terminal.Mode) std.Io.LockedStderr {
        if (borrowed.depth == 0) {
            borrowed.grant = grant.*;
            borrowed.file_writer = .{
                .io = io,
                .file = .{ .handle = grant.file, .flags = .{ .nonblocking = false } },
                .mode = .streaming,
                .interface = .{ .vtable = &.{ .drain = drain }, .buffer = &.{} },
            };
            grant.attach(grant.writer, &borrowed.hook);
        }
        borrowed.depth += 1;
        return .{
            .file_writer = &borrowed.file_writer,
            .terminal_mode = mode orelse grant.mode.on(io, borrowed.file_writer.file),
        };
    }

    /// Call it each time that the lock is about to be given back.
    pub fn end(borrowed: *Borrowed) void {
        // The lender took the lock, so `begin` has not run.
        if (borrowed.depth == 0) return;
        flush(&borrowed.hook);
        borrowed.file_writer.err = null;
        borrowed.file_writer.interface.end = 0;
        borrowed.file_writer.interface.buffer = &.{};
        borrowed.depth -= 1;
        if (borrowed.depth == 0) borrowed.grant.detach(borrowed.grant.writer, &borrowed.hook);
    }

    fn flush(hook: *Hook) callconv(.c) void {
        const borrowed: *Borrowed = @alignCast(@fieldParentPtr("hook", hook));
        if (borrowed.file_writer.err == null) borrowed.file_writer.interface.flush() catch {};
    }

    fn drain(writer: *Writer, data: []const []const u8, splat: usize) Writer.Error!usize {
        const borrowed: *Borrowed = @alignCast(@fieldParentPtr("file_writer", fileWriterOf(writer)));
        var request: Write = .{
            .header = writer.buffer.ptr,
            .header_length = writer.end,
            .data = data.ptr,
            .data_count = data.len,
            .splat = splat,
        };
        borrowed.grant.write(borrowed.grant.writer, &request);
        const name = std.mem.span(request.error_name orelse return writer.consume(request.written));
        borrowed.file_writer.err = for (write_errors) |err| {
            if (std.mem.eql(u8, @errorName(err), name)) break @errorCast(err);
        } else error.Unexpected;
        return error.WriteFailed;
    }

    const write_errors = text.unbounded(errors.ordered, .{FileWriter.Error});
};
