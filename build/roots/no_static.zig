//! The root of `static_api` when the output cannot support it. Only a consumer that imports it gets the error.

comptime {
    @compileError("`static_api` needs wire 2, and a `generated` folder from this release: run `zig build update-api`");
}
