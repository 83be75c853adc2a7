//! Support for the linker behind `zig build -fincremental`, which updates a binary in place. Code cannot tell at
//! compile time whether that linker is in use, so the runtime must work both with it and without it.
//!
//! It differs from other linkers in these ways:
//! - It defines no symbol for the edges of a section or of the binary.
//! - It deletes nothing. Data and exports of earlier updates stay, and the compiler even keeps unused ones up to date.
//! - An exported name keeps its first definition.
//! - It reads a linked library once, and so never learns of a symbol that the library gains.
//! - It takes `NAME@@VERSION` for a definition of `NAME`. To Zig's other linker that is just a name.
const std = @import("std");
const builtin = @import("builtin");
const text = @import("text.zig");
const threads = @import("threads.zig");

/// Whether the incremental linker may get this code. LLVM's output goes to LLD instead, and the incremental linker of
/// Zig 0.16 cannot link libc.
pub const is_possible = builtin.object_format == .elf and threads.has_os and builtin.zig_backend != .stage2_llvm and
    (builtin.zig_version.major > 0 or builtin.zig_version.minor >= 17);

/// Like `is_possible`, but only where Zig itself does the final link. An object file may go to any linker, so it must
/// not rely on how Zig's linkers treat a name.
pub const may_link_this = is_possible and
    (builtin.output_mode == .Exe or builtin.output_mode == .Lib and builtin.link_mode == .dynamic);

/// Whether the incremental linker made this binary. It defines neither symbol, which makes the two addresses equal.
pub inline fn hasLinkedThis() bool {
    return is_possible and linkerSymbol("__ehdr_start") == linkerSymbol("_end");
}

/// The address of a symbol that other linkers define. It means nothing if `hasLinkedThis`.
pub fn linkerSymbol(comptime name: []const u8) usize {
    if (is_possible) return @intFromPtr(@extern(?*u8, .{ .name = name, .visibility = .hidden, .linkage = .weak }));
    return @intFromPtr(@extern(*u8, .{ .name = name, .visibility = .hidden }));
}

/// The number that the compiler has given an anonymous type, which no other type of this binary has.
pub fn numberOf(comptime Anonymous: type) []const u8 {
    const name = @typeName(Anonymous);
    const number = name[std.mem.findScalarLast(u8, name, '_').? + 1 ..];
    for (number) |digit| std.debug.assert(std.ascii.isDigit(digit));
    return number;
}

/// Calls `function` at compile time, but only once with these arguments. An incremental compilation memoizes no call,
/// but still works out each declaration once.
pub fn once(comptime function: anytype, comptime arguments: anytype) @typeInfo(@TypeOf(function)).@"fn".return_type.? {
    if (!is_possible) return @call(.auto, function, arguments);
    return struct {
        const value = text.unbounded(function, arguments);
    }.value;
}
