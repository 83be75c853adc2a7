//! What `addPlugin` tells the root of a plugin.
pub const host_name = "lib";
pub const implements: []const []const u8 = &.{"Hook"};
