//! Builds the manifest's descriptions of the memory that outlives one version of a reloadable library: variables,
//! opaque types and sealed fields. A `Reloader` compares the descriptions of two versions.
const std = @import("std");
const compat = @import("../base/compat.zig");
const describe = @import("../types/describe.zig");
const fault = @import("../types/fault.zig");
const foreign_errors = @import("../calls/foreign_errors.zig");
const graph = @import("../types/graph.zig");
const incremental = @import("../base/incremental.zig");
const manifest = @import("../manifest.zig");
const programs = @import("../process/program.zig");
const retention = @import("../base/retention.zig");
const Section = @import("../base/section.zig").Section;
const text = @import("../base/text.zig");

fn layoutOf(comptime T: type) manifest.Layout {
    return .{ .id = graph.summarize(describe.of(T, .stored)).id, .record = describe.of(T, .stored).record };
}

pub fn ofType(comptime name: []const u8, comptime T: type) manifest.State {
    const has_fault = graph.summarize(describe.of(T, .stored)).traits.has_fault;
    return .{
        .name = name ++ "",
        .layout = layoutOf(T),
        .open_error = if (has_fault) fault.nearest(layoutOf(T).record).path ++ "" else null,
    };
}

pub fn ofVariable(comptime name: []const u8, comptime Container: type, comptime field: []const u8) manifest.State {
    const T = @TypeOf(@field(Container, field));
    var state = ofType(name, T);
    state.size = @sizeOf(T);
    state.address = &struct {
        fn address() callconv(.c) [*]u8 {
            return @ptrCast(&@field(Container, field));
        }
    }.address;
    return state;
}

pub fn ofUnknownErrors() manifest.State {
    const Names = foreign_errors.names_of_stand_ins;
    var state = ofType("the names of unknown errors", Names.Type);
    state.size = @sizeOf(Names.Type);
    state.address = &Names.address;
    return state;
}

const Inner = Section("apigen_kept", extern struct { magic: usize = 0x6ee9_a91e, state: *const manifest.State });

/// Lists a kept variable that the shims cannot name, such as one inside a function, by placing an entry in a section.
pub fn listInner(comptime Container: type, comptime field: []const u8) void {
    @setEvalBranchQuota(text.quota);
    const name = @typeName(Container) ++ "." ++ field;
    inline for (.{ "anon", "struct", "union", "enum", "opaque" }) |kind| {
        if (std.mem.find(u8, name, "__" ++ kind ++ "_") != null) {
            @compileError("`" ++ name ++ "` is marked `@api(keep)`, but the next build may number its type differently. " ++
                "Move it into a type with a name.");
        }
    }
    _ = struct {
        // Declared here, so that an incremental update of its type changes this entry and does not add another.
        const state = ofVariable(name, Container, field);
        var entry: Inner.Item linksection(Inner.link_name) = .{ .state = &state };

        comptime {
            const symbol = "apigen.keeps." ++ text.escape(name) ++ ".(if-twice-move-one-into-a-type-with-another-name)";
            if (programs.is_shared_library) retention.keep(&entry, symbol);
        }
    };
}

/// The variable number `index` among those that `listInner` has listed. Null past the last.
pub fn inner(index: usize) callconv(.c) ?*const manifest.State {
    if (!programs.is_shared_library) return null;
    var entries: Inner = .all();
    for (0..index) |_| _ = nextNewest(&entries);
    return nextNewest(&entries);
}

/// Skips stale entries. An incremental update that remakes a container leaves the old container's entries in the
/// section, under the same names.
fn nextNewest(entries: *Inner) ?*const manifest.State {
    while (entries.next()) |entry| {
        if (!incremental.hasLinkedThis() or !hasName(entries.*, entry.state.name)) return entry.state;
    }
    return null;
}

fn hasName(entries: Inner, name: [*:0]const u8) bool {
    var rest = entries;
    while (rest.next()) |entry| if (std.mem.orderZ(u8, entry.state.name, name) == .eq) return true;
    return false;
}

/// Describes an opaque type and its migrations: the public functions `migrate...(old: *Old) *T`, which may also return
/// an error.
pub fn ofOpaque(comptime name: []const u8, comptime T: type) manifest.State {
    @setEvalBranchQuota(text.quota);
    var found: []const manifest.Migration = &.{};
    for (compat.declarationNames(T)) |declaration| {
        if (!std.mem.startsWith(u8, declaration, "migrate")) continue;
        const Old = migratesFrom(@TypeOf(@field(T, declaration)), T) orelse continue;
        found = found ++ .{manifest.Migration{ .from = layoutOf(Old), .run = &struct {
            fn run(old: *anyopaque) callconv(.c) ?*anyopaque {
                return @as(anyerror!*T, @field(T, declaration)(@ptrCast(@alignCast(old)))) catch null;
            }
        }.run }};
    }
    var state = ofType(name, T);
    state.migrations = found.ptr;
    state.migration_count = found.len;
    return state;
}

fn migratesFrom(comptime Function: type, comptime T: type) ?type {
    if (@typeInfo(Function) != .@"fn" or @typeInfo(Function).@"fn".is_generic) return null;
    const parameters = compat.parameters(Function);
    const Result = compat.ResultOf(Function);
    const Payload = if (@typeInfo(Result) == .error_union) @typeInfo(Result).error_union.payload else Result;
    if (Payload != *T or parameters.len != 1 or @typeInfo(parameters[0]) != .pointer) return null;
    return std.meta.Child(parameters[0]);
}
