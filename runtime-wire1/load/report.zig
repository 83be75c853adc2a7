//! How loading fails.
const std = @import("std");

/// Why a library was not loaded, in words for a person. It owns no memory.
pub const Diagnostic = extern struct {
    buffer: [2048]u8 = undefined,
    length: usize = 0,

    pub fn message(diagnostic: *const Diagnostic) []const u8 {
        return diagnostic.buffer[0..diagnostic.length];
    }

    pub fn format(diagnostic: *const Diagnostic, writer: *std.Io.Writer) std.Io.Writer.Error!void {
        return writer.writeAll(diagnostic.message());
    }
};

pub const Error = error{
    /// The file is missing or incomplete, or the system's loader rejects it.
    CannotLoad,
    /// It was not built by zig-apigen, or not as this library or interface.
    WrongLibrary,
    WrongWireVersion,
    /// A function that this program uses is missing, or has other types.
    Incompatible,
    /// The new version would misread what the old one has stored.
    StateChanged,
    AlreadyLoaded,
};

/// Starts the message with the path that the user gave.
pub fn begin(diagnostic: ?*Diagnostic, path: []const u8) void {
    if (diagnostic) |kept| kept.length = 0;
    add(diagnostic, "{s}: ", .{path});
}

/// A message that does not fit is cut short.
pub fn add(diagnostic: ?*Diagnostic, comptime pattern: []const u8, arguments: anytype) void {
    const kept = diagnostic orelse return;
    var writer: std.Io.Writer = .fixed(kept.buffer[kept.length..]);
    writer.print(pattern, arguments) catch {};
    kept.length += writer.end;
}

pub fn fail(diagnostic: ?*Diagnostic, err: Error, comptime pattern: []const u8, arguments: anytype) Error {
    add(diagnostic, pattern, arguments);
    return err;
}
