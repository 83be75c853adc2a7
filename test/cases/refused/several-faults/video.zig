var frame: u32 = 0;

/// @api
pub inline fn current() u32 {
    return frame;
}
