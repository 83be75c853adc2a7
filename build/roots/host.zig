//! Takes the place of `apigen-link.zig` in a host.

pub const is_static = false;
pub const is_host = true;
