//! Stops a program that links two libraries of one name. Functions with the same path would have the same symbol,
//! and the linker would give every call to the first library.
const std = @import("std");
const builtin = @import("builtin");
const collections = @import("../base/collections.zig");
const compat = @import("../base/compat.zig");
const library = @import("../library.zig");
const text = @import("../base/text.zig");

/// What the library's symbols start with: the root file's declarations, and the other files that have wrappers.
pub const top_names: []const []const u8 = names: {
    @setEvalBranchQuota(text.quota);
    var names: collections.List([]const u8) = .{};
    for (compat.declarationNames(library.api)) |name| {
        // Every API has the runtime as a declaration.
        if (!@hasField(library.NameOfFile, name) and !@hasField(enum { apigen }, name)) names.append(text.escape(name));
    }
    break :names names.items() ++ &library.files;
};

const marker: u8 = 0;

/// Zig 0.17 lets weak names collide. But several objects of one program may have the same API, and must not.
const is_final = builtin.output_mode == .Exe or builtin.output_mode == .Lib and builtin.link_mode == .dynamic;

// Modules share nothing at compile time but the names that they export, so the compiler's complaint is the message.
comptime {
    @setEvalBranchQuota(text.quota);
    const start = "zig-apigen: two libraries named `" ++ library.symbol_prefix ++ "` have `";
    for (top_names) |name| {
        @export(&marker, std.builtin.ExportOptions{
            .name = start ++ name ++ "`. Give one another --name",
            .linkage = if (is_final) .strong else .weak,
            .visibility = .hidden,
        });
    }
}
