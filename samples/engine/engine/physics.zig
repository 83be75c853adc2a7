const Vec2 = @import("math.zig").Vec2;

/// A box with sides parallel to the axes.
pub const Body = struct {
    /// The top left corner.
    position: Vec2,
    size: Vec2 = .{ .x = 1, .y = 1 },
    /// In cells per second.
    velocity: Vec2 = .zero,
    /// Whether it turns round when it hits another body. Other bodies pass through everything.
    bounces: bool = false,
    /// The character that it is drawn with.
    glyph: u8,

    /// @api
    pub fn centre(body: Body) Vec2 {
        return body.position.plus(body.size.times(0.5));
    }

    /// Boxes that only touch do not overlap.
    /// @api
    pub fn overlaps(a: Body, b: Body) bool {
        return a.position.x < b.position.x + b.size.x and b.position.x < a.position.x + a.size.x and
            a.position.y < b.position.y + b.size.y and b.position.y < a.position.y + a.size.y;
    }
};
