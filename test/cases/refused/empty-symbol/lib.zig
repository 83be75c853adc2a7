/// @api("")
pub fn start() void {}
