//! What both sides must agree on about one type, as data that stays in the binary to explain a mismatch.
//! Part of the wire format: `zig-apigen explain --load` reads these from files.

/// Where a value is, which decides how much of its type both sides must agree on.
pub const Position = enum(usize) {
    /// The value is translated as it crosses, so only its structure matters.
    value,
    /// Both sides read the same bytes, so the layout matters too.
    shared,
    /// Left in memory for the next version of the library.
    stored,
};

pub const Record = extern struct {
    /// The name of a struct, union, enum or number. It is only for messages: no fingerprint depends on it.
    type_name: ?[*:0]const u8,
    /// Such as `u32`, `auto struct` or `pointer slice const`.
    head: [*:0]const u8,
    position: Position,
    size: usize = 0,
    /// Zero where the layout does not matter.
    alignment: usize = 0,
    members: [*]const Member = &[_]Member{},
    member_count: usize = 0,

    pub fn allMembers(record: *const Record) []const Member {
        return record.members[0..record.member_count];
    }
};

pub const Member = extern struct {
    role: Role,
    name: [*:0]const u8,
    /// What else must agree, such as `offset=8`, or the `=3` of a tag.
    detail: [*:0]const u8 = "",
    /// Null for a tag, an error or a digest.
    record: ?*const Record = null,

    pub const Role = enum(usize) {
        /// Its name is a step in a path, such as `.*`, `[i]` or `parameter 1`.
        step,
        field,
        /// A tag of an enum, or a member of an error set.
        name,
        /// Stands for all the tags of a long enum.
        digest,
    };
};
