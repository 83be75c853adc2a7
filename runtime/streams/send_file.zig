//! `Writer.sendFile`, whose `*File.Reader` holds errors and an `Io`, and so cannot be shared. The writer's binary
//! gets a copy for the length of the call, and what it changes is copied back.
const std = @import("std");
const builtin = @import("builtin");
const convention = @import("../calls/convention.zig");
const io = @import("../bridge/io.zig");
const Operation = @import("peer.zig").Operation;
const operations = @import("operations.zig");
const text = @import("../base/text.zig");
const threads = @import("../base/threads.zig");

const FileReader = std.Io.File.Reader;
const Result = std.Io.Writer.FileError!usize;
const SendFile = @FieldType(std.Io.Writer.VTable, "sendFile");

/// A `File.Reader` changes between Zig releases. Zero where there are no files.
pub const layout: u64 = if (threads.has_os) text.unbounded(text.key, .{builtin.zig_version_string}) else 0;

/// All that a `File.Reader` does with its `Io`. Bridging the rest would slow the build of everything that has a stream.
const FileIo = io.Lent(&.{ "fileStat", "fileLength", "fileSeekBy", "fileSeekTo", "fileReadPositional", "operate" });

const State = struct {
    file: std.Io.File,
    err: @FieldType(FileReader, "err"),
    mode: FileReader.Mode,
    pos: u64,
    size: ?u64,
    size_err: @FieldType(FileReader, "size_err"),
    seek_err: @FieldType(FileReader, "seek_err"),
    buffer: []u8,
    seek: usize,
    end: usize,

    const own_fields = .{ "file", "err", "mode", "pos", "size", "size_err", "seek_err" };
    const interface_fields = .{ "buffer", "seek", "end" };

    fn of(reader: *const FileReader) State {
        var state: State = undefined;
        inline for (own_fields) |name| @field(state, name) = @field(reader, name);
        inline for (interface_fields) |name| @field(state, name) = @field(reader.interface, name);
        return state;
    }

    fn apply(state: State, reader: *FileReader) void {
        inline for (own_fields) |name| @field(reader, name) = @field(state, name);
        inline for (interface_fields) |name| @field(reader.interface, name) = @field(state, name);
    }
};

const Reply = struct { state: State, result: Result };
const Convention = text.unbounded(convention.Convention, .{ @TypeOf(serve), .bound });

pub const entry_point: *const anyopaque = entry_point: {
    @setEvalBranchQuota(text.quota);
    break :entry_point if (threads.has_os) Convention.entryFor(serve) else &layout;
};

fn serve(function: usize, writer: *std.Io.Writer, lent: *anyopaque, state: State, limit: std.Io.Limit) Reply {
    var reader: FileReader = .init(state.file, FileIo.borrow(lent), &.{});
    state.apply(&reader);
    const result = @as(SendFile, @ptrFromInt(function))(writer, &reader, limit);
    return .{ .state = .of(&reader), .result = result };
}

pub fn send(callee: operations.Callee, writer: *std.Io.Writer, reader: *FileReader, limit: std.Io.Limit) Result {
    @setEvalBranchQuota(text.quota);
    // On this error, `std` reads and writes the bytes itself.
    if (!threads.has_os or callee.peer.file_layout != layout) return error.Unimplemented;
    var lent = FileIo.lend(reader.io);
    const entry = callee.peer.entry_points[@intFromEnum(Operation.sendFile)];
    // Written in the call as `&.{ ... }`, it is miscompiled by Zig 0.16's own back end.
    const arguments: Convention.Arguments = .{ callee.function, writer, &lent, .of(reader), limit };
    const reply = Convention.call(@ptrCast(@alignCast(entry)), {}, &arguments);
    reply.state.apply(reader);
    return reply.result;
}
