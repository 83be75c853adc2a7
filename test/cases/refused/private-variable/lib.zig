/// @api
var frames: u64 = 0;
