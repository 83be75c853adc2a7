//! Links a shared library so that a program finds it from any working folder, installed or in Zig's cache.
//!
//! `Module.linkLibrary` alone records the library's folder in the cache as a relative run path. That fails in another
//! working folder, and lets whoever owns that folder supply the library.
const std = @import("std");
const Build = std.Build;
const Compile = Build.Step.Compile;
const Module = Build.Module;
const absolute = @import("run_paths/absolute.zig");
const compat = @import("compat.zig");
const copies = @import("run_paths/copies.zig");
const package = @import("package.zig");

/// Makes whatever imports `api` link `library`.
pub fn addLibrary(b: *Build, api: *Module, library: *Compile) void {
    const target = library.rootModuleTarget();
    const linkage = addLinkage(b, api, target);
    const origin = originOf(target) orelse return linkage.linkLibrary(library);
    if (compat.has_custom_steps) {
        absolute.adaptLibrary(library);
        linkage.linkLibrary(library);
    } else {
        // An install name on macOS has no version, unlike an ELF library's own name.
        const version = if (target.ofmt == .macho) null else library.version;
        const loaded_as = fileName(b, library.name, target, if (version) |given| given.major else null);
        linkage.addObjectFile(library.getEmittedBin());
        _ = copies.addFolder(b, linkage, library.name, origin).addCopyFile(library.getEmittedBin(), loaded_as);
    }
}

/// Makes whatever imports `api` link the library `name` that is in `folder`.
pub fn addPrebuilt(b: *Build, api: *Module, name: []const u8, target: std.Target, folder: Build.LazyPath) void {
    const linkage = addLinkage(b, api, target);
    const linked_as = if (target.ofmt == .coff) b.fmt("{s}.lib", .{name}) else fileName(b, name, target, null);
    linkage.addObjectFile(folder.path(b, linked_as));
    const origin = originOf(target) orelse return;
    if (compat.has_custom_steps) return linkage.addRPath(absolute.pathOf(b, folder));
    _ = copies.addFolder(b, linkage, name, origin).addCopyDirectory(folder, "", .{});
}

/// The name by which a library is linked, or with `major`, by which a versioned one is loaded.
pub fn fileName(b: *Build, name: []const u8, target: std.Target, major: ?usize) []const u8 {
    const number = if (major) |value| b.fmt(".{d}", .{value}) else "";
    if (target.os.tag.isDarwin()) return b.fmt("lib{s}{s}.dylib", .{ name, number });
    return b.fmt("lib{s}.so{s}", .{ name, number });
}

/// What a run path calls the folder of the binary that it is in.
fn originOf(target: std.Target) ?[]const u8 {
    return switch (target.ofmt) {
        .elf => if (target.os.tag == .freestanding) null else "$ORIGIN",
        .macho => "@loader_path",
        else => null,
    };
}

/// Gives `api` the run paths of an installed program, and returns a separate module to link the library to. That
/// module's run paths lead into the cache, and the compiler gets them after the paths of `api`.
fn addLinkage(b: *Build, api: *Module, target: std.Target) *Module {
    if (originOf(target)) |origin| {
        api.addRPathSpecial(origin);
        api.addRPathSpecial(b.fmt("{s}/../lib", .{origin}));
    }
    const linkage = b.createModule(.{ .root_source_file = package.path(b, "build/roots/empty.zig") });
    api.addImport("apigen.linkage", linkage);
    return linkage;
}
