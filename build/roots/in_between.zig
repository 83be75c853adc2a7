//! In `static_api`, stands for a module that imports an included one. The library and the API would each need a version of it.

comptime {
    @compileError("the API needs a module that imports one of `include_modules`. For `static_api`, include that module too.");
}
