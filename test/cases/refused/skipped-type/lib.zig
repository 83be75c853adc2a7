/// @api(skip)
pub const Internals = struct { id: u32 };

/// @api
pub fn inspect(internals: *const Internals) u32 {
    return internals.id;
}
