//! The option `debug_consumers`. It adjusts an optimised binary and its Debug consumers until they are like builds,
//! which lay out types and call functions in the same way.
const std = @import("std");
const Build = std.Build;
const Module = Build.Module;
const compat = @import("compat.zig");
const package = @import("package.zig");
const Part = @import("included.zig").Part;

/// `std` takes its layouts from the mode of the root module, while `source` keeps its own mode.
pub fn adaptRoot(root: *Module, source: *Module, parts: []const Part) void {
    source.optimize = root.optimize;
    for (parts) |part| part.source.optimize = part.source.optimize orelse root.optimize;
    root.optimize = compat.mode(.safe);
    // With error tracing, every Zig function has a hidden parameter.
    root.error_tracing = true;
}

/// A union without a tag has a hidden one in safe modes, so the API's types are compiled in the mode of their originals.
pub fn adaptApi(api: *Module, source: *const Module) void {
    api.optimize = source.optimize;
}

/// Has LLVM compile whatever imports `api`, as it does the library.
pub fn requireLlvm(b: *Build, api: *Module) void {
    const carrier = b.createModule(.{ .root_source_file = package.path(b, "build/roots/llvm.zig") });
    // A module has no setting for the back end, but these strings reach the compiler as they are.
    carrier.c_macros.append(b.allocator, "-fllvm") catch @panic("OOM");
    api.addImport("apigen.llvm", carrier);
}
