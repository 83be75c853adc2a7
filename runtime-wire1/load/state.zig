//! What a reloadable library says about the memory that outlives one version of it.
const std = @import("std");
const compat = @import("../compat.zig");
const convention = @import("../convention.zig");
const fingerprint = @import("../fingerprint.zig");
const manifest = @import("../manifest.zig");
const text = @import("../text.zig");

fn recordOf(comptime T: type) *const fingerprint.Record {
    return &fingerprint.At(.{ .type = T, .position = .stored }).record;
}

pub fn ofType(comptime name: []const u8, comptime T: type) manifest.State {
    const fault = fingerprint.At(.{ .type = T, .position = .stored }).fault;
    return .{ .name = name ++ "", .record = recordOf(T), .open_error = if (fault) |found| found.path ++ "" else null };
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

/// Its migrations are its public functions `migrate...(old: *Old) *T`, which may also fail.
pub fn ofOpaque(comptime name: []const u8, comptime T: type) manifest.State {
    @setEvalBranchQuota(text.quota);
    var found: []const manifest.Migration = &.{};
    for (compat.declarationNames(T)) |declaration| {
        if (!std.mem.startsWith(u8, declaration, "migrate")) continue;
        const Old = migratesFrom(@TypeOf(@field(T, declaration)), T) orelse continue;
        found = found ++ .{manifest.Migration{ .from = recordOf(Old), .run = &struct {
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
    const Result = convention.ResultOf(Function);
    const Payload = if (@typeInfo(Result) == .error_union) @typeInfo(Result).error_union.payload else Result;
    return if (Payload == *T and parameters.len == 1 and @typeInfo(parameters[0]) == .pointer) std.meta.Child(parameters[0]) else null;
}
