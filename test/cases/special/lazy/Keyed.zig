secret: @import("lib.zig").Secret,
