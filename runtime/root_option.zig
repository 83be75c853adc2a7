//! A library may read an option from the root file of its program, as in `if (@hasDecl(root, "size")) root.size else
//! 8`. A shared library read the option when it was built, so a consumer whose root file sets another value is refused.
const std = @import("std");
const root = @import("root");
const aliases = @import("bridge/aliases.zig");
const library = @import("library.zig");

/// `choice` is a tuple with the library's value, or empty if the API does not have that.
pub fn check(comptime name: []const u8, comptime choice: anytype) void {
    if (library.link.is_static and !@hasDecl(root, name) and aliases.isAmong(&library.root_settings, name))
        @compileError("the root file of `" ++ library.name ++ "` sets `" ++ name ++
            "`, but with `static_api` the library reads this program's root file. " ++
            "Declare it there too, with the same value.");
    if (!@hasDecl(root, name) or choice.len > 0 and isSame(@field(root, name), choice[0])) return;
    @compileError("this program's root file declares `" ++ name ++ "`, but `" ++ library.name ++
        "` is a shared library, and was built with its own choice for that option. " ++
        "Remove the declaration, or move it to the library's root file.");
}

/// A literal is the same as the number or the tag that it coerces to.
fn isSame(comptime a: anytype, comptime b: anytype) bool {
    const A = @TypeOf(a);
    return switch (@typeInfo(@TypeOf(b))) {
        .comptime_int => (A == comptime_int or @typeInfo(A) == .int) and a == b,
        .comptime_float => (A == comptime_float or @typeInfo(A) == .float) and a == b,
        .enum_literal => (A == @TypeOf(b) or @typeInfo(A) == .@"enum") and std.mem.eql(u8, @tagName(a), @tagName(b)),
        .null => A == @TypeOf(b) or @typeInfo(A) == .optional and a == null,
        .int, .float, .@"enum" => if (A == @TypeOf(b)) a == b else isLiteral(A) and isSame(b, a),
        else => A == @TypeOf(b) and std.meta.eql(a, b),
    };
}

fn isLiteral(comptime T: type) bool {
    return T == comptime_int or T == comptime_float or T == @EnumLiteral();
}
