pub const Length = struct { metres: u32 = 3 };
