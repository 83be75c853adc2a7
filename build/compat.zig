//! Everything in `std.Build` that differs between Zig 0.16 and 0.17.
const std = @import("std");
const Build = std.Build;

/// From 0.17, the result of `build.zig` is cached, and must be told what it looked at.
const caches_configuration = @hasField(Build, "root");

pub fn findProgram(b: *Build, name: []const u8) ?[]const u8 {
    if (caches_configuration) return b.findProgram(.{ .names = &.{name} });
    return b.findProgram(&.{name}, &.{}) catch null;
}

fn rootOf(b: *Build) Build.Cache.Path {
    return if (caches_configuration) b.root else .{ .root_dir = b.build_root };
}

/// Whether the package that `b` builds has this file now.
pub fn hasFile(b: *Build, sub_path: []const u8) bool {
    if (caches_configuration) b.graph.poisonCache();
    rootOf(b).access(b.graph.io, sub_path, .{}) catch return false;
    return true;
}

/// The contents of a file that is there before the build runs. Null if it is not.
pub fn readFile(b: *Build, file: Build.LazyPath) ?[]const u8 {
    if (caches_configuration) b.graph.poisonCache();
    const path = switch (file) {
        .src_path => |path| b.pathJoin(&.{ realRoot(path.owner), path.sub_path }),
        .dependency => |path| b.pathJoin(&.{ realRoot(path.dependency.builder), path.sub_path }),
        .cwd_relative => |path| path,
        else => return null,
    };
    return std.Io.Dir.cwd().readFileAlloc(b.graph.io, path, b.allocator, .unlimited) catch null;
}

/// The prefixes from `--search-prefix`, and from the calls of `addSearchPrefix` so far.
pub fn searchPrefixes(b: *Build) []const []const u8 {
    if (!caches_configuration) return b.search_prefixes.items;
    b.graph.poisonCache();
    var all = b.graph.search_prefixes.clone(b.allocator) catch @panic("OOM");
    const configuration = &b.graph.wip_configuration;
    for (configuration.search_prefixes.items) |prefix| {
        all.append(b.allocator, b.dupe(configuration.stringSlice(prefix))) catch @panic("OOM");
    }
    return all.items;
}

/// From 0.17, `build.zig` is not told of `--sysroot`.
pub fn sysroot(b: *Build) ?[]const u8 {
    return if (caches_configuration) null else b.sysroot;
}

/// From 0.17, `build.zig` is not told of `--libc`.
pub fn libcFile(b: *Build) ?[]const u8 {
    return if (caches_configuration) null else b.libc_file;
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

pub const Folder = enum { local_cache, global_cache, zig_lib };

pub fn pathIn(b: *Build, comptime folder: Folder, sub_path: []const u8) Build.LazyPath {
    if (caches_configuration)
        return b.graph.path(@field(Build.Configuration.LazyPath.Relative.Base, @tagName(folder)), sub_path);
    const directory = switch (folder) {
        .local_cache => b.cache_root,
        .global_cache => b.graph.global_cache_root,
        .zig_lib => b.graph.zig_lib_directory,
    };
    return .{ .cwd_relative = b.pathResolve(&.{ b.graph.cache.cwd, directory.path orelse ".", sub_path }) };
}

/// The absolute path of the package that `b` builds.
pub fn realRoot(b: *Build) []const u8 {
    const root = rootOf(b);
    return root.root_dir.handle.realPathFileAlloc(b.graph.io, root.subPathOrDot(), b.allocator) catch root.sub_path;
}

pub fn hashUserOptions(b: *Build, hasher: *std.hash.Wyhash) void {
    var options = b.user_input_options.iterator();
    while (options.next()) |option| {
        hasher.update(option.key_ptr.*);
        switch (if (caches_configuration) option.value_ptr.* else option.value_ptr.value) {
            .scalar => |value| hasher.update(value),
            .list => |list| for (list.items) |value| hasher.update(value),
            else => {},
        }
    }
}

/// Keeps a program in the cache from one build to the next, also under `-fincremental`.
pub fn neverIncremental(program: *Build.Step.Compile) void {
    if (@hasField(Build.Step.Compile, "incremental")) program.incremental = false;
}
