//! Everything in `std.Build` that differs between Zig 0.16 and 0.17.
const std = @import("std");
const Build = std.Build;

/// From 0.17, the result of `build.zig` is cached, and must be told what it looked at.
const caches_configuration = @hasField(Build, "root");

pub fn findProgram(b: *Build, name: []const u8) ?[]const u8 {
    if (caches_configuration) return b.findProgram(.{ .names = &.{name} });
    return b.findProgram(&.{name}, &.{}) catch null;
}

/// Whether the package that `b` builds has this file now.
pub fn hasFile(b: *Build, sub_path: []const u8) bool {
    if (caches_configuration) b.graph.poisonCache();
    const root = if (caches_configuration) b.root else Build.Cache.Path{ .root_dir = b.build_root };
    root.access(b.graph.io, sub_path, .{}) catch return false;
    return true;
}

/// From 0.17, a step cannot run the build script's own code.
pub const has_custom_steps = @hasField(Build.Step, "makeFn");

pub const Mode = @typeInfo(@FieldType(Build.Module, "optimize")).optional.child;

pub fn mode(comptime name: enum { debug, safe, fast, small }) Mode {
    if (@hasField(Mode, "debug")) return @field(Mode, @tagName(name));
    return switch (name) {
        .debug => .Debug,
        .safe => .ReleaseSafe,
        .fast => .ReleaseFast,
        .small => .ReleaseSmall,
    };
}

pub fn releaseMode(b: *Build) Build.ReleaseMode {
    return if (@hasField(Build, "release_mode")) b.release_mode else b.graph.release_mode;
}

/// Whether the user gave `-Dname` or `-Dname=true`.
pub fn isOn(b: *Build, name: []const u8) bool {
    const given = b.user_input_options.get(name) orelse return false;
    return switch (if (caches_configuration) given else given.value) {
        .flag => true,
        .scalar => |value| std.mem.eql(u8, value, "true"),
        else => false,
    };
}

/// A copy of `b` through which an option can be read, whether `build.zig` declares it earlier, later or never.
pub fn withoutDeclaredOptions(b: *Build) Build {
    var copy = b.*;
    copy.available_options_map = if (caches_configuration) .empty else .init(b.allocator);
    if (!caches_configuration) copy.available_options_list = .init(b.allocator);
    return copy;
}
