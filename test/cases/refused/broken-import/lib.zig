pub const audio = @import("sound/audio.zig");
