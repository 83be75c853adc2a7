//! The mode and target for a module that was created without them. An imported module inherits both from the program,
//! but the root module of a binary has no importer. The helper therefore uses the options of the build.
const std = @import("std");
const Build = std.Build;
const compat = @import("compat.zig");

pub fn optimize(b: *Build, module: *const Build.Module) compat.Mode {
    if (module.optimize) |mode| return mode;
    var scratch = compat.withoutDeclaredOptions(b);
    if (scratch.option(compat.Mode, "optimize", "")) |mode| return mode;
    // `--release` and `-Drelease` mean the project's preferred mode, which the build does not record.
    return switch (compat.releaseMode(b)) {
        .off => if (compat.isOn(b, "release")) compat.mode(.safe) else compat.mode(.debug),
        .any, .safe => compat.mode(.safe),
        .fast => compat.mode(.fast),
        .small => compat.mode(.small),
    };
}

pub fn target(b: *Build, module: *const Build.Module) Build.ResolvedTarget {
    if (module.resolved_target) |given| return given;
    var scratch = compat.withoutDeclaredOptions(b);
    return scratch.standardTargetOptions(.{});
}
