//! The root of every library that `addPlugin` builds.
const std = @import("std");
const host = @import("host");
const plugin = @import("plugin");
const settings = @import("settings");

/// A host of wire 1 does not share its logger, its panic handler or its standard error.
const joins_host = @hasDecl(host.apigen, "forward");

// What `std` looks for in a root file, with its defaults.
const own_options: std.Options = forward("std_options", std.Options{});
pub const std_options = if (joins_host) host.apigen.forward.logs(own_options, .{}) else own_options;
pub const panic = forward(
    "panic",
    if (joins_host) host.apigen.forward.panic else std.debug.FullPanic(std.debug.defaultPanic),
);
pub const std_options_elf_debug_info_search_paths = forward("std_options_elf_debug_info_search_paths", null);
pub const std_options_FilePermissions = forward("std_options_FilePermissions", null);
pub const std_options_cwd = forward("std_options_cwd", null);
pub const std_options_debug_threaded_io = if (@hasDecl(plugin, "std_options_debug_threaded_io"))
    plugin.std_options_debug_threaded_io
else
    std.Io.Threaded.global_single_threaded;
pub const std_options_debug_io = if (@hasDecl(plugin, "std_options_debug_io"))
    plugin.std_options_debug_io
else if (joins_host)
    host.apigen.forward.debug_io
else
    std.Options.debug_threaded_io.?.io();

fn forward(
    comptime name: []const u8,
    comptime default: anytype,
) if (@hasDecl(plugin, name)) @TypeOf(@field(plugin, name)) else @TypeOf(default) {
    return if (@hasDecl(plugin, name)) @field(plugin, name) else default;
}

/// The plugin's own options, with the host added to `load`.
pub const apigen_options = options: {
    const Names = []const []const u8;
    const given = forward("apigen_options", .{});
    var names: Names = &.{"load"};
    var types: []const type = &.{Names};
    for (std.meta.fieldNames(@TypeOf(given))) |name| {
        if (std.mem.eql(u8, name, "load")) continue;
        names = names ++ [_][]const u8{name};
        types = types ++ [_]type{@TypeOf(@field(given, name))};
    }
    var merged: @Struct(.auto, null, names, types[0..names.len], &@splat(.{})) = undefined;
    for (names[1..]) |name| @field(merged, name) = @field(given, name);
    const loaded: Names = if (@hasField(@TypeOf(given), "load")) given.load else &.{};
    merged.load = loaded ++ [_][]const u8{settings.host_name};
    break :options merged;
};

comptime {
    // Its own `export`s.
    _ = plugin;
    for (settings.implements) |entry| {
        const interface, const namespace = std.mem.cutScalar(u8, entry, '=') orelse .{ entry, "" };
        host.apigen.implement(
            find(host, interface, "the API of `" ++ settings.host_name ++ "`"),
            find(plugin, namespace, "the plugin"),
        );
    }
}

fn find(comptime Root: type, comptime path: []const u8, comptime place: []const u8) type {
    var Found = Root;
    var names = std.mem.tokenizeScalar(u8, path, '.');
    while (names.next()) |name| {
        if (!@hasDecl(Found, name)) @compileError("`implements` names `" ++ path ++ "`, which is not public in " ++ place);
        Found = @field(Found, name);
    }
    return Found;
}
