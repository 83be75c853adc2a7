//! The probe's questions about logs and about state that a reload loses.
const std = @import("std");
const compat = @import("../base/compat.zig");
const logging = @import("../process/logs.zig");
const options = @import("../options.zig");
const report = @import("report.zig").report;
const text = @import("../base/text.zig");

/// The probe's `std_options`, under which each call of `std.log` that is compiled reports its scope.
pub fn logs(comptime own: std.Options, comptime named: logging.Named) std.Options {
    return logging.withLogger(own, named, Reporter);
}

fn Reporter(comptime _: bool) type {
    return struct {
        pub fn log(
            comptime level: std.log.Level,
            comptime scope: @EnumLiteral(),
            comptime format: []const u8,
            arguments: anytype,
        ) void {
            comptime noteScope(scope);
            std.log.defaultLog(level, scope, format, arguments);
        }
    };
}

pub fn noteScope(comptime scope: @EnumLiteral()) void {
    @setEvalBranchQuota(text.quota);
    if (scope != .default) report("scope", 0, text.escape(@tagName(scope)));
}

/// Does this variable of a reloadable library hold an allocator's state?
pub fn variable(comptime id: usize, comptime T: type) void {
    @setEvalBranchQuota(text.quota);
    if (options.chosen.reloadable and holdsAllocator(T)) report("allocator", id, "");
}

fn holdsAllocator(comptime T: type) bool {
    switch (@typeInfo(T)) {
        inline .optional, .array => |info| return holdsAllocator(info.child),
        .@"struct", .@"union" => {},
        else => return false,
    }
    // A memory pool holds only the `State` of its arena.
    if (T == std.heap.ArenaAllocator.State or isAllocator(T)) return true;
    for (compat.fields(T)) |field| if (holdsAllocator(field.type)) return true;
    return false;
}

/// By the convention of `std`: it has `fn allocator(*T) Allocator`.
fn isAllocator(comptime T: type) bool {
    if (@sizeOf(T) == 0 or !@hasDecl(T, "allocator") or @typeInfo(@TypeOf(T.allocator)) != .@"fn") return false;
    return compat.ResultOf(@TypeOf(T.allocator)) == std.mem.Allocator and
        std.mem.eql(type, compat.knownParameters(@TypeOf(T.allocator)), &.{*T});
}
