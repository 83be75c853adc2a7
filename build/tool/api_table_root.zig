//! The root file under which an API's fingerprints are worked out, with `request` added at its end.
//!
//! The table must serve programs with other root files. So what `std` reads here cannot be used: if the compiler gets
//! to the end all the same, no type depends on it. `runtime/precomputed/settings.zig` checks the rest.
const std = @import("std");
const api = @import("api");

const unknown = @compileError("no table depends on the root file");

pub const main = unknown;
pub const panic = unknown;
pub const std_options: std.Options = .{
    .log_level = undefined,
    .log_scope_levels = undefined,
    .logFn = undefined,
    .enable_segfault_handler = undefined,
    .signal_stack_size = undefined,
    .allow_stack_tracing = undefined,
    .unexpected_error_tracing = undefined,
};
pub const std_options_cwd = unknown;
pub const std_options_debug_io = unknown;
pub const std_options_debug_threaded_io = unknown;
pub const std_options_elf_debug_info_search_paths = unknown;

comptime {
    // The runtime is the first declaration. It has a longer name if the library has an `apigen` of its own.
    const info = @typeInfo(api).@"struct";
    const runtime = @field(api, if (@hasField(@TypeOf(info), "decls")) info.decls[0].name else info.decl_names[0]);
    if (!@hasDecl(runtime, "internal: print the table")) {
        @compileError("an earlier release or `--wire 1` generated this API");
    }
    runtime.@"internal: print the table"(@This().request);
}
