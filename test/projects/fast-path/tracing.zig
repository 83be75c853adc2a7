//! The API imports this, but none of its types depends on it.
pub const is_on = @hasDecl(@import("root"), "traces");

pub fn note() void {}
