pub const rate = 48_000;

pub const Sample = struct { left: i16 right: i16 };
