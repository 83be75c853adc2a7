//! Tells the entries of a section that a consumer uses from those that an incremental update has left behind.
//!
//! The compiler may keep both kinds up to date, but exports nothing for an unused one. So each entry exports a symbol and
//! points to it. The symbol gets a new name in each edition of the API, where an unused entry then points to nothing.
const std = @import("std");
const incremental = @import("../base/incremental.zig");
const library = @import("../library.zig");
const owner = @import("owner.zig");
const precomputed = @import("../precomputed/table.zig");

/// Its address stands for this edition in this copy of the runtime.
pub const current: *const anyopaque = if (incremental.may_link_this) &Edition.marker else &owner.here;

/// A type is a new one when what it captures changes. A hash of the text would take far longer, and a generic function
/// would have the text in its name.
const Edition = edition: {
    // The table, if there is one, also changes with a type from another module.
    const contents = .{ library.texts, precomputed.contents };
    break :edition struct {
        const captured = contents;
        var marker: u8 = 0;
    };
};

/// `current`, if the entry has been used in this edition. Call it in the entry's initial value, with a type that is the
/// entry's alone.
pub fn whileUsed(comptime Identity: type) ?*const anyopaque {
    if (!incremental.may_link_this) return current;
    const marker: *const u8 = @ptrCast(current);
    const symbol = "apigen.uses." ++ incremental.numberOf(opaque {
        const captured = .{ Identity, marker };
    });
    @export(marker, std.builtin.ExportOptions{ .name = symbol, .visibility = .hidden });
    return @extern(?*const anyopaque, std.builtin.ExternOptions{ .name = symbol, .visibility = .hidden, .linkage = .weak });
}
