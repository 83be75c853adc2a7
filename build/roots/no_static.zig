//! Stands for `static_api` where there can be none.

comptime {
    @compileError("`static_api` needs wire 2, and a `generated` folder from this release: run `zig build update-api`");
}
