const std = @import("std");
const apigen = @import("zig_apigen");

pub fn build(b: *std.Build) void {
    const root = b.option([]const u8, "root", "") orelse "lib.zig";
    const source = b.createModule(.{ .root_source_file = b.path(root), .target = b.standardTargetOptions(.{}), .strip = true });
    source.single_threaded = b.option(bool, "single-threaded", "");
    source.addAnonymousImport("units", .{ .root_source_file = b.path("units.zig") });
    source.addIncludePath(b.path("include"));
    source.addCMacro("FROM_BUILD", "1");
    if (b.option([]const u8, "system-library", "")) |name| source.linkSystemLibrary(name, .{});

    const lib = apigen.addLibrary(b, .{
        .name = "named",
        .root_module = source,
        .all = b.option(bool, "all", "") orelse false,
        .infer = b.option(bool, "infer", "") orelse true,
        .inline_wrappers = b.option(bool, "inline", "") orelse true,
        .targets = b.option([]const []const u8, "probe", "") orelse &.{},
        .api_imports = b.option([]const []const u8, "api-import", ""),
    });
    _ = lib.addApiSteps(b.path("out"));
    b.installArtifact(lib.library);
    std.debug.print("the API imports: {s}\n", .{std.mem.join(b.allocator, " ", lib.loadable_api.import_table.keys()) catch ""});
}
