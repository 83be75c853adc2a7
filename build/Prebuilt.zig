//! A library that was built elsewhere: a folder with `api/`, `lib/` and, for Windows, `bin/`.
const Prebuilt = @This();
const std = @import("std");
const Build = std.Build;
const compat = @import("compat.zig");
const linking = @import("linking.zig");
const module_list = @import("module_list.zig");
const modules = @import("modules.zig");
const Table = @import("Table.zig");

/// As `Library.api`.
api: *Build.Module,
/// As `Library.loadable_api`.
loadable_api: *Build.Module,
/// Installs the library where the installed consumer finds it.
install: *Build.Step,

pub const Options = struct {
    name: []const u8,
    /// What `Library.addPublish` installed.
    folder: Build.LazyPath,
    /// The target that the library was built for.
    target: Build.ResolvedTarget,
    /// The name of the root file in `api/`. Default: `name` with `.zig`.
    root_file: ?[]const u8 = null,
    /// The named modules that the API imports.
    imports: []const Build.Module.Import = &.{},
};

pub fn create(b: *Build, options: Options) Prebuilt {
    const target = options.target.result;
    const is_windows = target.ofmt == .coff;
    const root_file = options.root_file orelse b.fmt("{s}.zig", .{options.name});
    const api_options: Build.Module.CreateOptions = .{
        .root_source_file = options.folder.path(b, b.pathJoin(&.{ "api", root_file })),
        .imports = options.imports,
        .link_libc = modules.needsLibc(options.target),
    };
    const api = b.createModule(api_options);
    const loadable_api = b.createModule(api_options);
    var included: []const []const u8 = &.{};
    const api_folder = options.folder.path(b, "api");
    if (compat.readFile(b, api_folder.path(b, module_list.file_name))) |list| {
        for ([_]*Build.Module{ api, loadable_api }) |module| {
            included = module_list.addTo(b, module, list, api_folder, options.imports);
        }
    }
    const model = modules.rootOver(b, b.createModule(.{ .target = options.target }), api.root_source_file.?);
    const table: Table = .ofApi(b, options.name, api, included, model);
    for ([_]*Build.Module{ api, loadable_api }) |module| table.serve(module, null);
    const lib = options.folder.path(b, "lib");
    linking.addPrebuilt(b, api, options.name, target, lib);

    const install = b.addInstallDirectory(.{
        .source_dir = if (is_windows) options.folder.path(b, "bin") else lib,
        .install_dir = if (is_windows) .bin else .lib,
        .install_subdir = "",
    });
    return .{ .api = api, .loadable_api = loadable_api, .install = &install.step };
}

/// Internal: `Library.addPublish`.
pub fn publish(b: *Build, library: *Build.Step.Compile, api: Build.LazyPath, folder: []const u8) *Build.Step {
    const step = &b.addInstallDirectory(.{
        .source_dir = api,
        .install_dir = .prefix,
        .install_subdir = b.pathJoin(&.{ folder, "api" }),
    }).step;
    const File = struct { Build.LazyPath, []const u8, []const u8 };
    const binary = library.getEmittedBin();
    const target = library.rootModuleTarget();
    // A versioned library is linked by one name and loaded by another. Both are copies, since packages lose links.
    const files: []const File = if (library.isDll())
        &.{
            .{ binary, "bin", library.out_filename },
            .{ library.getEmittedImplib(), "lib", b.fmt("{s}.lib", .{library.name}) },
        }
    else if (library.version) |version|
        &.{
            .{ binary, "lib", linking.fileName(b, library.name, target, null) },
            .{ binary, "lib", linking.fileName(b, library.name, target, version.major) },
        }
    else
        &.{.{ binary, "lib", library.out_filename }};
    for (files) |file| step.dependOn(&b.addInstallFile(file[0], b.pathJoin(&.{ folder, file[1], file[2] })).step);
    return step;
}
