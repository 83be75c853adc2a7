//! Tells the entries of a section that a consumer uses from those that an incremental update has left behind.
//!
//! The compiler keeps both kinds up to date, but exports nothing for an unused one. So each entry exports a symbol and
//! points to it. The symbol gets a new name in each edition of the API's text, where an unused entry then points to nothing.
const std = @import("std");
const incremental = @import("../base/incremental.zig");
const library = @import("../library.zig");
const owner = @import("owner.zig");

/// `&owner.here` if the entry has been used since the API last changed. Call it in the entry's initial value, with an
/// `identity` that no other entry has.
pub fn runtimeWhileUsed(comptime identity: anytype) ?*const owner.Owner {
    if (!incremental.may_link_this) return &owner.here;
    const texts = library.texts;
    // A type is a new one when what it captures changes. A hash of the text would take far longer.
    const symbol = "apigen.uses." ++ incremental.numberOf(opaque {
        const captured = .{ identity, texts };
    });
    @export(&owner.here, std.builtin.ExportOptions{ .name = symbol, .visibility = .hidden });
    return @extern(?*const owner.Owner, std.builtin.ExternOptions{ .name = symbol, .visibility = .hidden, .linkage = .weak });
}
