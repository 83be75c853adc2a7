const helpers = @import("helpers.zig");
