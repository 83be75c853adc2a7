/// @api(opaque)
pub fn start() void {}
