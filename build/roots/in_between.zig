//! In `static_api`, replaces a module that is not included but imports an included module. One compilation would need
//! two versions of it: one for the library and one for the API.

comptime {
    @compileError("the API needs a module that imports one of `include_modules`. " ++
        "For `static_api`, include that module too.");
}
