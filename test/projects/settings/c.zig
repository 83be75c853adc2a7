const c = @cImport({
    @cInclude("own.h");
    @cInclude("packaged.h");
});

api fn check() !void {
    if (c.FROM_BUILD + c.FROM_HEADER + c.FROM_PACKAGE == 3) return error.Three;
    return error.Other;
}
