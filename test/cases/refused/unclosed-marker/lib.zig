/// @api("engine.start
pub fn start() void {}
