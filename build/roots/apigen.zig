//! `@import("apigen")` in a library or a host: the runtime that its shims use, and no second copy of it.
const root = @import("root");

const runtime = if (@hasDecl(root, "apigen_runtime")) root.apigen_runtime else @compileError(
    "the module `apigen` works only in the binary that `addLibrary` or `addHost` builds, " ++
        "and not where the source is imported directly",
);

pub const Manifest = runtime.Manifest;
pub const Plugin = runtime.Plugin;
pub const Diagnostic = runtime.Diagnostic;
pub const LoadError = runtime.LoadError;
pub const bridgeSlotsInUse = runtime.bridgeSlotsInUse;
pub const unknownErrorName = runtime.unknownErrorName;
pub const fast_path_miss = runtime.fast_path_miss;

/// Every symbol that this binary offers, with its address.
pub fn manifest() *const Manifest {
    return &root.apigen_manifest;
}
