//! One source whose layouts differ between builds.
//! @api(all)
const std = @import("std");

pub const panic = std.debug.no_panic;

pub const Bare = union { int: u32, float: f32 };
pub const Glyph = struct { code_point: u21 };

pub fn bareUnion() Bare {
    return .{ .int = 7 };
}
pub fn mapByPointer(map: *const std.AutoHashMapUnmanaged(u32, u32)) u32 {
    return map.count();
}
pub fn paddedByPointer(glyph: *const Glyph) u32 {
    return glyph.code_point;
}
pub fn paddedByValue(glyph: Glyph) u32 {
    return glyph.code_point;
}
