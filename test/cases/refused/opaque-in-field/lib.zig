/// @api(opaque)
pub const Scene = struct { id: u32 };

pub const Level = struct { scene: Scene };

/// @api
pub fn load(level: Level) u32 {
    return level.scene.id;
}
