//! The loader, with an option that makes it work out its fingerprints by itself.
const std = @import("std");
const loader = @import("loader.zig");

pub const apigen_options = loader.apigen_options;
pub const std_options: std.Options = .{ .logFn = loader.std_options.logFn, .fmt_max_depth = 11 };
pub const main = loader.main;
