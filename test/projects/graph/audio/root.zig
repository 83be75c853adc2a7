var volume: u32 = 0;

/// @api
pub fn louder(by: u32) !u32 {
    if (by > 10) return error.TooLoud;
    volume += by;
    return volume;
}
