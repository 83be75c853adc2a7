//! A library that the API is bound to at run time.
const Library = @This();
const std = @import("std");
const Binary = @import("Binary.zig");
const imports = @import("imports.zig");
const report = @import("report.zig");
const session = @import("session.zig");

binary: Binary,

/// Binds the API to the library at `path`, or changes nothing. This runs the library's code.
pub fn load(io: std.Io, path: []const u8, diagnostic: ?*report.Diagnostic) report.Error!Library {
    report.begin(diagnostic, path);
    try session.claim(diagnostic);
    errdefer session.end();
    const binary = try session.openChecked(io, path, diagnostic);
    imports.bind(binary.manifest);
    return .{ .binary = binary };
}

/// Asserts that no call is in progress. Whatever points into the library is invalid afterwards.
pub fn close(loaded: *Library) void {
    session.end();
    loaded.binary.close();
    loaded.* = undefined;
}
