//! The steps that keep a committed output folder current: `zig build check-api` and `zig build update-api`.
const ApiSteps = @This();
const std = @import("std");
const Build = std.Build;
const command = @import("command.zig");
const Options = @import("Options.zig");

/// Fails, with a diff, unless the folder holds what the generator would write now.
check: *Build.Step,
/// Writes the generator's current output into the folder.
update: *Build.Step,

/// Internal.
pub fn add(b: *Build, options: Options, folder: Build.LazyPath, kind: enum { for_review, self_contained }) ApiSteps {
    const check = command.add(b, options, "check");
    check.addArg("--update-with=zig build update-api");
    const update = command.add(b, options, null);
    for ([_]*Build.Step.Run{ check, update }) |run| {
        run.addPrefixedDirectoryArg("--out=", folder);
        if (kind == .self_contained) run.addArg("--self-contained");
        // Zig does not watch the folder, so this runs every time that it is asked for.
        run.has_side_effects = true;
    }
    namedStep(b, "check-api", "Check that the committed API is current").dependOn(&check.step);
    namedStep(b, "update-api", "Update the committed API").dependOn(&update.step);
    return .{ .check = &check.step, .update = &update.step };
}

/// Finds or creates a top-level step, which all the libraries of a build share.
fn namedStep(b: *Build, name: []const u8, description: []const u8) *Build.Step {
    return if (b.top_level_steps.get(name)) |existing| &existing.step else b.step(name, description);
}
