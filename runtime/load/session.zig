//! One API has one set of slots, so it is bound to one library at a time.
const std = @import("std");
const Binary = @import("Binary.zig");
const files = @import("files.zig");
const imports = @import("imports.zig");
const library = @import("../library.zig");
const manifest = @import("../manifest.zig");
const report = @import("report.zig");

var is_claimed: std.atomic.Value(bool) = .init(false);

pub fn claim(diagnostic: ?*report.Diagnostic) report.Error!void {
    if (library.link.is_static) {
        @compileError("`static_api` has `" ++ library.name ++ "` compiled in. Load it only `if (!apigen.is_static)`.");
    }
    if (!imports.is_loaded) @compileError("to bind `" ++ library.name ++ "` at run time, " ++
        "add this to the program's root file: pub const apigen_options = .{ .load = &.{\"" ++ library.name ++ "\"} };");
    if (is_claimed.swap(true, .acquire)) {
        return report.fail(diagnostic, error.AlreadyLoaded, "`{s}` is loaded already. Close that one first", .{library.name});
    }
}

pub fn end() void {
    std.debug.assert(is_claimed.load(.monotonic));
    imports.bind(null);
    is_claimed.store(false, .release);
}

/// Takes over `file`, if it is the library and has every function that this program calls. Binds nothing.
pub fn checked(file: *files.File, diagnostic: ?*report.Diagnostic) report.Error!Binary {
    const expected = "a zig-apigen library named `" ++ library.name ++ "`";
    const binary: Binary = try .of(file, library.name ++ manifest.symbol_suffix, expected, diagnostic);
    errdefer binary.close(.unload);
    try imports.check(binary.manifest, .{ "this program", "the library" }, diagnostic);
    return binary;
}
