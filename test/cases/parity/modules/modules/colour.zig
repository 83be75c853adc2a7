pub const Rgb = struct { r: u8, g: u8, b: u8 };
