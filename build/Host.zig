//! An executable that offers an API to the libraries that it loads.
const Host = @This();
const std = @import("std");
const Build = std.Build;
const ApiSteps = @import("ApiSteps.zig");
const Generator = @import("Generator.zig");
const Options = @import("Options.zig");
const package = @import("package.zig");

executable: *Build.Step.Compile,
/// The same code as an object file, for a host that has a link step of its own.
object: *Build.Step.Compile,
/// For a library that the loader binds to the host, as it binds a driver to a kernel.
api: *Build.Module,
/// The same API without the link, for a library that is bound at run time. `addPlugin` uses it.
loadable_api: *Build.Module,
/// Internal.
generator: Generator,

pub fn create(b: *Build, options: Options) Host {
    var generator: Generator = .init(b, options);
    const executable = b.addExecutable(.{
        .name = options.name,
        .root_module = generator.exportsModule(.host),
        .version = options.version,
    });
    executable.root_module.addAnonymousImport("apigen-link.zig", .{
        .root_source_file = package.path(b, "build/roots/host.zig"),
    });
    // Nothing in the executable calls the shims, so the linker would drop them.
    executable.rdynamic = true;
    // Zig links musl statically unless told otherwise, and a static program has no loader.
    if (executable.rootModuleTarget().isMuslLibC()) executable.linkage = .dynamic;
    // `installArtifact` installs the headers of libraries only.
    if (generator.header()) |header| b.getInstallStep().dependOn(&b.addInstallHeaderFile(header.file, header.name).step);

    const api = generator.apiModule(null);
    if (executable.rootModuleTarget().ofmt == .coff) {
        executable.dll_export_fns = true;
        // The linker writes an import library for an executable too, but `getEmittedImplib` takes only libraries.
        api.addObjectFile(executable.getEmittedBinDirectory().path(b, b.fmt("{s}.lib", .{options.name})));
    }
    const loadable_api = generator.apiModule(null);
    const object = b.addObject(.{ .name = options.name, .root_module = executable.root_module });
    return .{ .executable = executable, .object = object, .api = api, .loadable_api = loadable_api, .generator = generator };
}

/// As `Library.addApiSteps`.
pub fn addApiSteps(host: Host, folder: Build.LazyPath) ApiSteps {
    return host.generator.addApiSteps(folder);
}
