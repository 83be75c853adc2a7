pub const Length = u64;
