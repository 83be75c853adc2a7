//! For `static_api`, the build helper replaces this file with its `roots/static.zig`.

pub const is_used = false;
