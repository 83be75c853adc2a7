const std = @import("std");
const apigen = @import("zig_apigen");

const How = enum { source, link, load, static_api, generated, prebuilt, plugin };

pub fn build(b: *std.Build) void {
    const how = b.option(How, "how", "").?;
    const target = b.graph.host;

    const wire = b.createModule(.{ .root_source_file = b.path("wire/root.zig") });
    wire.addImport("options", numberOption(b, 7));
    // The library reaches `wire` only through this one.
    const relay = b.createModule(.{ .root_source_file = b.path("relay.zig") });
    relay.addImport("wire", wire);
    const gfx = b.addTranslateC(.{ .root_source_file = b.path("gfx/gfx.h"), .target = target, .optimize = b.standardOptimizeOption(.{}) }).createModule();
    gfx.addCSourceFile(.{ .file = b.path("gfx/gfx.c") });
    const source = b.createModule(.{ .root_source_file = b.path("lib.zig"), .target = target });
    source.addImport("relay", relay);
    source.addImport("gfx", gfx);
    source.addImport("options", numberOption(b, 100));

    const options: apigen.Options = .{
        .name = "lib",
        .root_module = source,
        .all = true,
        .include_modules = &.{ b.option([]const u8, "include", "") orelse "wire", "gfx" },
        .generated = if (how == .generated) b.path("apigen") else null,
    };
    const consumer = b.createModule(.{ .root_source_file = b.path("app.zig"), .target = target });
    const settings = b.addOptions();
    settings.addOption(How, "how", how);
    consumer.addOptions("settings", settings);

    const api = switch (how) {
        .source => source,
        .prebuilt => api: {
            const lib = apigen.addPrebuilt(b, .{ .name = "lib", .folder = b.path("zig-out/sdk"), .target = target, .imports = &.{
                .{ .name = "options", .module = source.import_table.get("options").? },
                .{ .name = "wire:options", .module = wire.import_table.get("options").? },
            } });
            b.getInstallStep().dependOn(lib.install);
            break :api lib.api;
        },
        .plugin => api: {
            source.root_source_file = b.path("host.zig");
            const host = apigen.addHost(b, options);
            b.installArtifact(host.executable);
            b.installArtifact(apigen.addPlugin(b, .{ .name = "app", .root_module = consumer, .host = host, .implements = &.{"App"} }));
            break :api host.loadable_api;
        },
        else => api: {
            const lib = apigen.addLibrary(b, options);
            b.step("publish", "").dependOn(lib.addPublish("sdk"));
            if (how == .static_api) break :api lib.static_api;
            b.installArtifact(lib.library);
            break :api if (how == .load) lib.loadable_api else lib.api;
        },
    };
    const takes_source = how == .source or b.option(bool, "with-source", "") == true;
    if (b.option(bool, "second-library", "") == true) {
        const second = apigen.addLibrary(b, .{ .name = "second", .root_module = relay, .include_modules = &.{"wire"} });
        consumer.addImport("second", second.api);
    }
    consumer.addImport("lib", api);
    consumer.addImport("wire", if (takes_source) wire else api.import_table.get("wire").?);
    consumer.addImport("gfx", api.import_table.get("gfx").?);
    if (how != .plugin) b.installArtifact(b.addExecutable(.{ .name = "app", .root_module = consumer }));
}

fn numberOption(b: *std.Build, number: u32) *std.Build.Module {
    const options = b.addOptions();
    options.addOption(u32, "number", number);
    return options.createModule();
}
