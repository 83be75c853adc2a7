//! The modules that `include_modules` makes part of a library.
const std = @import("std");
const Build = std.Build;
const Module = Build.Module;
const modules = @import("modules.zig");
const Options = @import("Options.zig");
const package = @import("package.zig");
const strings = @import("tool/strings.zig");

/// How the API of an included module imports that of the library.
pub const library_import = "apigen-library";

pub const Part = struct {
    name: []const u8,
    source: *Module,
    /// Where its root file is in each folder of the output.
    root_path: []const u8,
};

/// The included modules. A module that `include_modules` lists under two names appears once, under the first.
pub fn find(b: *Build, options: Options) []const Part {
    var parts: std.ArrayList(Part) = .empty;
    for (options.include_modules) |name| {
        const source = named(b, options, name);
        for (parts.items) |part| {
            if (part.source == source) break;
        } else {
            // A generated file has no name yet.
            const file = std.fs.path.basename(modules.subPath(source.root_source_file.?));
            const escaped = strings.escapeName(b.allocator, name) catch @panic("OOM");
            const root_path = if (file.len > 0)
                b.fmt("@{s}/{s}", .{ escaped, file })
            else
                b.fmt("@{s}/{0s}.zig", .{escaped});
            parts.append(b.allocator, .{ .name = name, .source = source, .root_path = root_path }) catch @panic("OOM");
        }
    }
    return parts.items;
}

/// The module that is imported as `name`. If there are several, the one nearest to the library's root module.
pub fn named(b: *Build, options: Options, name: []const u8) *Module {
    var known: std.array_hash_map.String(void) = .empty;
    for (modules.graph(b, options.root_module).keys()) |module| {
        for (module.import_table.keys(), module.import_table.values()) |each, imported| {
            if (imported == options.root_module or imported.root_source_file == null or isHelpersOwn(each)) continue;
            if (std.mem.eql(u8, each, name)) return imported;
            known.put(b.allocator, each, {}) catch @panic("OOM");
        }
    }
    const list = std.mem.join(b.allocator, "`, `", known.keys()) catch @panic("OOM");
    std.process.fatal("`include_modules` names `{s}`, which is no module of `{s}`\nnote: {s}", .{
        name,
        options.name,
        if (list.len > 0)
            b.fmt("its modules are `{s}`", .{list})
        else
            "it imports no module: add its imports before this call",
    });
}

fn isHelpersOwn(import: []const u8) bool {
    const rest = std.mem.cutPrefix(u8, import, "apigen") orelse return false;
    return rest.len == 0 or rest[0] == '.' or rest[0] == '-';
}

pub const exclusion_prefix = "apigen.exclusion.";

/// Stops the build of a binary that would have an included module's variables twice: it has the API together with the
/// module's source, or with the API of a second library that includes the module.
///
/// The helper never sees a consumer's imports, so it cannot check them itself. Instead, the source and each API
/// declare a module with the same name. The compiler refuses the duplicate and prints the name, which is written as
/// an error message.
pub const Exclusion = struct {
    /// What the API imports, and under which name.
    module: *Module,
    import: []const u8,

    /// Adds the declaration to the part's source, unless another library has, and returns the one for this library's API.
    pub fn of(b: *Build, library: []const u8, part: Part) Exclusion {
        const source_import = exclusion_prefix ++ "source";
        if (!part.source.import_table.contains(source_import)) {
            const message = b.fmt(
                "zig-apigen: `{s}` is part of the library `{s}`, and this binary has a second copy, as source " ++
                    "or in another library. Take the module only from the `import_table` of the API",
                .{ part.name, library },
            );
            // The name of a module ends at `=`.
            std.mem.replaceScalar(u8, message, '=', '_');
            part.source.addImport(source_import, declaring(b, message));
        }
        const declared = part.source.import_table.get(source_import).?.c_macros.items;
        return .{
            .module = declaring(b, declared[declared.len - 1]),
            .import = b.fmt(exclusion_prefix ++ "{x}", .{std.hash.Wyhash.hash(0, part.name)}),
        };
    }

    fn declaring(b: *Build, name: []const u8) *Module {
        const carrier = b.createModule(.{ .root_source_file = package.path(b, "build/roots/empty.zig") });
        // `std.Build` passes each of `c_macros` to the compiler unchanged, so the list can carry any argument.
        carrier.c_macros.appendSlice(b.allocator, &.{ b.fmt("-M{s}", .{name}), "--dep", name }) catch @panic("OOM");
        return carrier;
    }
};
