//! The generator's command line for one library.
const std = @import("std");
const Build = std.Build;
const Options = @import("Options.zig");
const package = @import("package.zig");
const probe = @import("probe.zig");

/// A step with every argument but the output folder.
pub fn add(b: *Build, options: Options, subcommand: ?[]const u8) *Build.Step.Run {
    const step_name = b.fmt("zig-apigen {s} {s}", .{ subcommand orelse "generate", options.name });
    const run = package.addCommand(b, step_name, subcommand);
    run.addFileArg(options.root_module.root_source_file.?);
    run.addArgs(flags(b, options));
    probe.describe(b, run, options);
    return run;
}

/// The options that the output depends on, as a self-contained folder records them.
pub fn flags(b: *Build, options: Options) []const []const u8 {
    var list: std.array_list.Managed([]const u8) = .init(b.allocator);
    list.ensureTotalCapacity(8 + options.marks.len + options.targets.len + options.include_modules.len) catch @panic("OOM");
    list.appendSliceAssumeCapacity(&.{ b.fmt("--name={s}", .{options.name}), b.fmt("--wire={d}", .{options.wire}) });
    if (options.all) list.appendAssumeCapacity("--all");
    for (options.marks) |mark| list.appendAssumeCapacity(b.fmt("--mark={s}", .{mark}));
    if (options.infer) {
        for (options.targets) |triple| list.appendAssumeCapacity(b.fmt("--target={s}", .{triple}));
    } else list.appendAssumeCapacity("--no-infer");
    if (options.inline_wrappers == false) list.appendAssumeCapacity("--no-inline");
    if (options.c_header) list.appendAssumeCapacity("--c-header");
    if (options.like_builds) list.appendAssumeCapacity("--like-builds");
    for (options.include_modules) |name| list.appendAssumeCapacity(b.fmt("--include-module={s}", .{name}));
    return list.items;
}
