//! Decides whether a new version of a library can take over the old one's state, and hands it over.
const std = @import("std");
const difference = @import("difference.zig");
const manifest = @import("../manifest.zig");
const report = @import("report.zig");

/// The one instance of an opaque type that the program allows to be migrated.
pub const Instance = struct {
    type_path: []const u8 = "",
    pointer: ?**anyopaque = null,

    pub fn of(state: anytype) Instance {
        if (@TypeOf(state) == @TypeOf(null)) return .{};
        const Opaque = @TypeOf(state.*);
        if (@typeInfo(Opaque) != .pointer or !@hasDecl(std.meta.Child(Opaque), "apigen_opaque")) {
            @compileError("the state to migrate is null, or the address of a pointer to a type marked `@api(opaque)`");
        }
        return .{ .type_path = std.meta.Child(Opaque).apigen_opaque, .pointer = @ptrCast(state) };
    }
};

/// On an error, nothing that the old version uses has been changed.
pub fn run(
    old: ?*const manifest.Manifest,
    new: *const manifest.Manifest,
    instance: Instance,
    diagnostic: ?*report.Diagnostic,
) report.Error!void {
    if (new.states == null) return report.fail(diagnostic, error.StateChanged, "it has hidden state " ++
        "and does not describe it. Add this to its root file: pub const apigen_options = .{{ .reloadable = true }};", .{});
    const running = old orelse return;

    var migration: ?manifest.Migration = null;
    var index: usize = 0;
    while (new.stateAt(index)) |state| : (index += 1) {
        const before = earlier(running, state) orelse continue;
        if (before.open_error) |path| {
            const message = "the state `{s}{s}` is an `anyerror`, which the new build may number differently. " ++
                "Give it an error set.";
            return report.fail(diagnostic, error.StateChanged, message, .{ state.name, path });
        }
        if (before.layout.id == state.layout.id) continue;
        const is_given = std.mem.eql(u8, instance.type_path, std.mem.span(state.name));
        const fitting = for (state.migrations[0..state.migration_count]) |candidate| {
            if (candidate.from.id == before.layout.id) break candidate;
        } else null;
        if (!is_given or fitting == null) return refuse(before, state, fitting != null, diagnostic);
        migration = fitting;
    }

    index = 0;
    while (new.stateAt(index)) |state| : (index += 1) {
        const address = state.address orelse continue;
        const before = earlier(running, state) orelse continue;
        @memcpy(address()[0..state.size], before.address.?()[0..state.size]);
    }
    if (migration) |chosen| instance.pointer.?.* = chosen.run(instance.pointer.?.*) orelse
        return report.fail(diagnostic, error.StateChanged, "the migration of `{s}` failed", .{instance.type_path});
}

fn earlier(running: *const manifest.Manifest, state: *const manifest.State) ?*const manifest.State {
    var index: usize = 0;
    while (running.stateAt(index)) |before| : (index += 1) {
        if (std.mem.orderZ(u8, before.name, state.name) == .eq and (before.address == null) == (state.address == null)) {
            return before;
        }
    }
    return null;
}

fn refuse(
    before: *const manifest.State,
    state: *const manifest.State,
    has_migration: bool,
    diagnostic: ?*report.Diagnostic,
) report.Error {
    report.add(diagnostic, "the state `{s}` has changed", .{state.name});
    difference.explain(diagnostic, .{ before.layout.record, state.layout.record }, .{ "running", "rebuilt" });
    const fix = if (has_migration)
        "Pass its pointer to `poll`, to have it migrated."
    else
        "Restart the program, or give an opaque type a `migrate` function from its old form.";
    return report.fail(diagnostic, error.StateChanged, "\n  {s}", .{fix});
}
