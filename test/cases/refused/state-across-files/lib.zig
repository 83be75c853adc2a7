//! @api(all)
const ids = @import("ids.zig");

/// @api
pub inline fn fresh() u32 {
    return ids.next();
}
