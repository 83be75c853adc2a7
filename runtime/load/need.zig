//! What a binary wants of another. Part of the wire format: `zig-apigen explain --load` finds these in a
//! file by their magic.
const Record = @import("../types/record.zig").Record;

pub const Need = extern struct {
    magic: [8]u8,
    symbol: [*:0]const u8,
    record: *const Record,
};

/// A need in a linked program. No code there reads the packed records, so only this pointer keeps them in the file.
pub const Kept = extern struct { need: Need, packed_records: ?*const anyopaque };

/// The system's loader finds the symbol.
pub const linked = "\x01apigenS".*;
/// The runtime finds it in a manifest, which must have the same wire version.
pub const loaded = "\x01apigenL".*;
