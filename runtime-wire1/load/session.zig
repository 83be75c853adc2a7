//! One API has one set of slots, so it is bound to one library at a time.
const std = @import("std");
const Binary = @import("Binary.zig");
const imports = @import("imports.zig");
const library = @import("../library.zig");
const manifest = @import("../manifest.zig");
const report = @import("report.zig");

var is_claimed: std.atomic.Value(bool) = .init(false);

pub fn claim(diagnostic: ?*report.Diagnostic) report.Error!void {
    if (!imports.is_loaded) @compileError("to bind `" ++ library.name ++ "` at run time, add this to the program's root file: " ++
        "pub const apigen_options = .{ .load = &.{\"" ++ library.name ++ "\"} };");
    if (is_claimed.swap(true, .acquire)) return report.fail(diagnostic, error.AlreadyLoaded, "`{s}` is loaded already. Close that one first", .{library.name});
}

pub fn end() void {
    imports.bind(null);
    is_claimed.store(false, .release);
}

/// Opens a library that has every function that this program calls. Binds nothing.
pub fn openChecked(io: std.Io, path: []const u8, diagnostic: ?*report.Diagnostic) report.Error!Binary {
    const expected = "a zig-apigen library named `" ++ library.name ++ "`";
    const binary: Binary = try .open(io, path, library.name ++ manifest.symbol_suffix, expected, diagnostic);
    errdefer binary.close();
    try imports.check(binary.manifest, .{ "this program", "the library" }, diagnostic);
    return binary;
}
