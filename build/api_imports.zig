//! Gives the modules of an API the imports of their sources.
const std = @import("std");
const Module = std.Build.Module;
const included = @import("included.zig");
const modules = @import("modules.zig");
const Options = @import("Options.zig");
const package = @import("package.zig");
const Rewiring = @import("Rewiring.zig");

pub const Linkage = enum { shared, static };

/// `apis` has the API for the library's own module, and for each of `parts`.
pub fn add(apis: *Rewiring, options: Options, parts: []const included.Part, linkage: Linkage) void {
    const source = options.root_module;
    const api = apis.of(source);
    for (options.api_imports orelse source.import_table.keys()) |name| {
        const imported = source.import_table.get(name) orelse
            std.process.fatal("`api_imports` names `{s}`, which `{s}` does not import", .{ name, options.name });
        if (forApi(apis, options, parts, imported, linkage)) |module| api.addImport(name, module);
    }
    for (options.include_modules) |name| api.addImport(name, apis.of(included.named(apis.b, options, name)));
    for (parts) |part| {
        const part_api = apis.of(part.source);
        part_api.addImport(included.library_import, api);
        for (part.source.import_table.keys(), part.source.import_table.values()) |name, imported| {
            // A module without a root file has only C code, which is the library's.
            if (imported.root_source_file == null or std.mem.startsWith(u8, name, included.exclusion_prefix)) continue;
            if (forApi(apis, options, parts, imported, linkage)) |module| part_api.addImport(name, module);
        }
    }
}

fn forApi(apis: *Rewiring, options: Options, parts: []const included.Part, imported: *Module, linkage: Linkage) ?*Module {
    const b = apis.b;
    if (imported == options.root_module) return apis.of(imported);
    for (parts) |part| if (part.source == imported) return apis.of(imported);
    // In a consumer, the module `apigen` would be the consumer's own runtime, and a module that imports the library's
    // source would bring a second copy of the library's variables. So the API gets neither.
    if (imported == package.runtimeModule(b) or modules.graph(b, imported).contains(options.root_module)) return null;
    if (linkage == .static and apis.affects(imported))
        return b.createModule(.{ .root_source_file = package.path(b, "build/roots/in_between.zig") });
    return apis.of(imported);
}
