/// A point or a direction, in cells. `y` grows downwards.
pub const Vec2 = struct {
    x: f32,
    y: f32,

    pub const zero: Vec2 = .{ .x = 0, .y = 0 };

    /// @api
    pub inline fn plus(a: Vec2, b: Vec2) Vec2 {
        return .{ .x = a.x + b.x, .y = a.y + b.y };
    }

    /// @api
    pub inline fn times(v: Vec2, factor: f32) Vec2 {
        return .{ .x = v.x * factor, .y = v.y * factor };
    }
};
