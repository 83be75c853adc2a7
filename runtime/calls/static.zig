//! Binds a call in `static_api`, where the shims are in the consumer's own compilation.
const std = @import("std");
const library = @import("../library.zig");
const text = @import("../base/text.zig");

/// The entry point of the shim for `name`. Only that one is compiled.
pub fn entryOf(comptime name: []const u8, comptime symbol: [:0]const u8) *const anyopaque {
    const shims = library.link.shims;
    // The accessors of a sealed value are listed under its name.
    const listed = if (@hasDecl(shims, name)) name else name[0..std.mem.findScalarLast(u8, name, '.').?];
    for (@field(shims, listed)) |entries| for (entries.symbols) |offered| {
        if (text.eql(text.span(offered.name), symbol)) return offered.address;
    };
    @compileError("`" ++ name ++ "` has other types in the library's source than in its API. " ++
        "Run zig-apigen again, with `--target` for this target.");
}
