//! Describes memory that one version of a library leaves for the next. Nothing is translated there,
//! so nothing is hidden: an error is its number, and a function its build's calling convention.
const std = @import("std");
const builtin = @import("builtin");
const compat = @import("../base/compat.zig");
const describing = @import("describe.zig");
const errors = @import("../calls/errors.zig");
const Position = @import("record.zig").Position;
const shape = @import("shape.zig");
const text = @import("../base/text.zig");

const build = " zig=" ++ builtin.zig_version_string ++ " backend=" ++ @tagName(builtin.zig_backend) ++
    " mode=" ++ @tagName(builtin.mode) ++ if (builtin.have_error_return_tracing) " traced" else "";

/// Null for a type that is described as it is when shared.
pub fn describe(comptime T: type) ?describing.Description {
    // Its operations reach much of `std`, of which only the error numbers can differ within one build.
    if (T == std.Io.VTable) return describing.whole(T, .stored, "Io" ++ build, false, numbered(errorsOfIo()));
    return switch (@typeInfo(T)) {
        .@"opaque" => describing.leaf(T, .stored, "opaque " ++ text.escape(shape.opaquePath(T).?) ++ ""),
        .error_set => if (errors.isOpen(T)) describing.refused(T, .stored, .shared_error) else describing.whole(T, .stored, "errors", false, numbered(T)),
        .@"fn" => |info| describing.whole(T, .stored, "fn" ++ build, false, if (info.is_generic) describing.no_parts else describing.signatureParts(T, .stored)),
        else => if (shape.needsComptime(T)) describing.leaf(T, .stored, "comptime") else null,
    };
}

fn numbered(comptime Set: type) describing.Parts {
    return describing.each(numberedAt, Set, .stored, 0, errors.ordered(Set).len);
}

fn numberedAt(comptime Set: type, comptime _: Position, comptime index: usize) describing.Parts {
    const member = errors.ordered(Set)[index];
    return describing.tagPart(@errorName(member), @intFromError(member));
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
