//! Describes memory that one version of a library leaves for the next. Nothing is translated there,
//! so nothing is hidden: an error is its number, and a function its build's calling convention.
const std = @import("std");
const builtin = @import("builtin");
const compat = @import("compat.zig");
const convention = @import("convention.zig");
const errors = @import("errors.zig");
const node = @import("node.zig");
const shape = @import("shape.zig");
const text = @import("text.zig");

const build = " zig=" ++ builtin.zig_version_string ++ " backend=" ++ @tagName(builtin.zig_backend) ++
    " mode=" ++ @tagName(builtin.mode) ++ if (builtin.have_error_return_tracing) " traced" else "";

/// Null for a type that is described as it is when shared.
pub fn describe(comptime T: type) ?node.Node {
    // Its operations reach much of `std`, of which only the error numbers can differ within one build.
    if (T == std.Io.VTable) return .{ .head = "Io" ++ build ++ " errors=" ++ text.hex(text.hash(numbered(errorsOfIo()))) };
    if (shape.isSealed(T)) return null;
    return switch (@typeInfo(T)) {
        .@"opaque" => .{ .head = "opaque " ++ text.escape(shape.opaquePath(T).?) },
        .error_set => if (errors.isOpen(T)) .{ .head = "anyerror", .refusal = .shared_error } else .{ .head = "errors" ++ numbered(T) },
        .error_union => |info| .{ .head = "error union", .edges = &.{ edge(" errors", info.error_set), edge(" payload", info.payload) } },
        .@"fn" => |info| {
            var described: node.Node = .{ .head = "fn" ++ build };
            if (info.is_generic) return described;
            for (compat.parameters(T), 1..) |Parameter, number| described.edges = described.edges ++ .{edge("parameter " ++ text.decimal(number), Parameter)};
            described.edges = described.edges ++ .{edge("result", convention.ResultOf(T))};
            return described;
        },
        else => if (shape.contents(T).comptime_only) .{ .head = "comptime" } else null,
    };
}

fn edge(comptime step: []const u8, comptime T: type) node.Edge {
    return .{ .step = step, .to = .{ .type = T, .position = .stored } };
}

fn numbered(comptime Set: type) []const u8 {
    var all: []const u8 = "";
    for (errors.ordered(Set)) |member| all = all ++ " " ++ text.escape(@errorName(member)) ++ "=" ++ text.decimal(@intFromError(member));
    return all;
}

fn errorsOfIo() type {
    var All = error{};
    for (compat.fields(std.Io.VTable)) |operation| All = All || errorsIn(convention.ResultOf(std.meta.Child(operation.type)));
    return All;
}

fn errorsIn(comptime T: type) type {
    var All = error{};
    switch (@typeInfo(T)) {
        .error_set => All = T,
        .error_union => |info| All = info.error_set || errorsIn(info.payload),
        .optional => |info| All = errorsIn(info.child),
        .@"struct", .@"union" => for (compat.fields(T)) |field| {
            All = All || errorsIn(field.type);
        },
        else => {},
    }
    return All;
}
