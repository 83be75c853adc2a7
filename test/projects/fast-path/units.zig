pub const Length = u32;
