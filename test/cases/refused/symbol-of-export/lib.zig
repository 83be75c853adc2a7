pub export fn engine_start() void {}

/// @api("engine_start")
pub fn start() void {}
