pub const Metres = u32;
