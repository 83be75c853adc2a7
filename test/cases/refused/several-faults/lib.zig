pub const audio = @import("audio.zig");
pub const video = @import("video.zig");

/// @api(evrything)
pub const Scene = struct { id: u32 };

/// @api
fn hidden() void {}
