//! Joins the two copies of the runtime in a program that imports `static_api`.

pub const is_static = true;
pub const is_host = false;

/// Each shim, under the name that its wrapper calls.
pub const shims = @import("shims");

/// Where a call that fails leaves its error return trace. Each copy has its own type for one.
pub threadlocal var last_trace: [34]usize = @splat(0);
