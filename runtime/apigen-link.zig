//! How this code is linked, where `builtin` does not say. The build helper replaces this file for `static_api` and for
//! a host.

pub const is_static = false;

/// Whether it ends up in an executable, even if it is compiled as an object.
pub const is_host = false;
