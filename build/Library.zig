//! A shared library, and the API through which other binaries use it.
const Library = @This();
const std = @import("std");
const Build = std.Build;
const ApiSteps = @import("ApiSteps.zig");
const Generator = @import("Generator.zig");
const linking = @import("linking.zig");
const Options = @import("Options.zig");
const Prebuilt = @import("Prebuilt.zig");

library: *Build.Step.Compile,
/// Import this in place of the source. It also links the library.
api: *Build.Module,
/// The same API without the link, for a consumer that loads the library at run time.
loadable_api: *Build.Module,
/// The same API with the library compiled into the consumer, which then needs no shared library.
static_api: *Build.Module,
/// Internal.
generator: Generator,

pub fn create(b: *Build, options: Options) Library {
    var generator: Generator = .init(b, options);
    const library = b.addLibrary(.{
        .name = options.name,
        .linkage = .dynamic,
        .root_module = generator.exportsModule(.library),
        .version = options.version,
    });
    if (generator.header()) |header| library.installHeader(header.file, header.name);
    const api = generator.apiModule(library);
    linking.addLibrary(b, api, library);
    const loadable_api = generator.apiModule(null);
    return .{
        .library = library,
        .api = api,
        .loadable_api = loadable_api,
        .static_api = generator.staticModule(),
        .generator = generator,
    };
}

/// Adds `zig build check-api` and `zig build update-api`, for an output folder that is committed.
pub fn addApiSteps(library: Library, folder: Build.LazyPath) ApiSteps {
    return library.generator.addApiSteps(folder);
}

/// A step that installs the API and the built library into `folder` under the prefix, for `addPrebuilt`.
pub fn addPublish(library: Library, folder: []const u8) *Build.Step {
    const generator = library.generator;
    const b = generator.b;
    const step = Prebuilt.publish(b, library.library, generator.output.exact_folder.path(b, "api"), folder);
    if (generator.header()) |header| {
        step.dependOn(&b.addInstallFile(header.file, b.pathJoin(&.{ folder, "include", header.name })).step);
    }
    return step;
}
