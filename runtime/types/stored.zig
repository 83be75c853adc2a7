//! Describes memory that one version of a library leaves for the next. Nothing translates that memory, so the
//! description includes what a bridge would otherwise hide: the number of each error, and the calling convention of
//! each function.
const std = @import("std");
const builtin = @import("builtin");
const compat = @import("../base/compat.zig");
const describing = @import("describe.zig");
const descriptions = @import("description.zig");
const errors = @import("../calls/errors.zig");
const foreign_errors = @import("../calls/foreign_errors.zig");
const shape = @import("shape.zig");
const text = @import("../base/text.zig");

const build = " zig=" ++ builtin.zig_version_string ++ " backend=" ++ @tagName(builtin.zig_backend) ++
    " mode=" ++ @tagName(builtin.mode) ++ if (builtin.have_error_return_tracing) " traced" else "";

/// Null for a type that needs no special case, and that `describe.of` handles.
pub fn describe(comptime T: type) ?descriptions.Description {
    // The operations of `Io` reach much of `std`. With the same compiler and mode, only their error numbers can differ.
    if (T == std.Io.VTable) return descriptions.listing(T, .stored, "Io" ++ build, withNumbers(errorsOfIo()));
    return switch (@typeInfo(T)) {
        .@"opaque" => descriptions.leaf(T, .stored, "opaque " ++ text.escape(shape.opaquePath(T).?) ++ ""),
        .error_set => if (!errors.isOpen(T))
            descriptions.listing(T, .stored, "errors", withNumbers(T))
        else if (foreign_errors.can_be_stored)
            descriptions.listing(T, .stored, "anyerror", withNumbers(errors.Known || foreign_errors.StandIns))
        else
            descriptions.refused(T, .stored, .shared_error),
        .@"fn" => |info| if (info.is_generic)
            descriptions.leaf(T, .stored, "fn" ++ build)
        else
            describing.signature(T, .stored, "fn" ++ build),
        else => if (shape.needsComptime(T)) descriptions.leaf(T, .stored, "comptime") else null,
    };
}

fn withNumbers(comptime Set: type) []const descriptions.Name {
    var names: [errors.ordered(Set).len]descriptions.Name = undefined;
    for (&names, errors.ordered(Set)) |*name, member| {
        name.* = .{ .name = @errorName(member), .value = @intFromError(member) };
    }
    const final = names;
    return &final;
}

fn errorsOfIo() type {
    var All = error{};
    for (compat.fields(std.Io.VTable)) |operation| All = All || errorsIn(compat.ResultOf(std.meta.Child(operation.type)));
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
