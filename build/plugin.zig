//! A library that implements interfaces of a host, and calls the host's API in turn.
const std = @import("std");
const Build = std.Build;
const Host = @import("Host.zig");
const modules = @import("modules.zig");
const package = @import("package.zig");

pub const Options = struct {
    name: []const u8,
    /// It is given the host's API as an import with the host's name.
    root_module: *Build.Module,
    host: Host,
    /// Each is the dotted path of an interface in the host's API. The plugin's root file implements it,
    /// or the namespace after an `=`: `"Decoder"`, `"v1.Decoder=legacy"`.
    implements: []const []const u8,
};

pub fn create(b: *Build, options: Options) *Build.Step.Compile {
    const host_name = options.host.generator.options.name;
    const source = options.root_module;
    source.addImport(host_name, options.host.loadable_api);

    for (options.implements) |entry| options.host.generator.addInterface(std.mem.sliceTo(entry, '='));

    const settings = b.addOptions();
    settings.addOption([]const u8, "host_name", host_name);
    settings.addOption([]const []const u8, "implements", options.implements);

    const root = modules.rootOver(b, source, package.path(b, "build/roots/plugin.zig"));
    root.addImport("plugin", source);
    root.addImport("host", options.host.loadable_api);
    root.addOptions("settings", settings);
    return b.addLibrary(.{ .name = options.name, .linkage = .dynamic, .root_module = root });
}
