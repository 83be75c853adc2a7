//! Finds the types that do not compile. Each type is looked at by itself, so one that fails hides no other.
//! `src/toolchain/broken-types.ts` reads the log.
const compat = @import("../base/compat.zig");
const elements = @import("../types/elements.zig");
const shape = @import("../types/shape.zig");
const text = @import("../base/text.zig");

pub fn start(comptime question: usize, comptime T: type) void {
    @setEvalBranchQuota(text.quota);
    @compileLog(.apigen_root, question, keyOf(T));
}

/// Returns a key for `T`, and has the compiler examine `T` later, exactly once. The key comes from the number that the
/// compiler gives the anonymous type.
fn keyOf(comptime T: type) comptime_int {
    return text.key(@typeName(struct {
        comptime {
            @setEvalBranchQuota(text.quota);
            const key = text.key(@typeName(@This()));
            for (partsOf(T)) |Part| if (!shape.isScalar(Part)) @compileLog(.apigen_part, key, keyOf(Part));
            @compileLog(.apigen_type, key);
        }
    }));
}

/// What a fingerprint of `T`, or of the accessors of its fields, looks at next.
fn partsOf(comptime T: type) []const type {
    if (shape.opaquePath(T) != null or shape.isSealed(T) or shape.isStream(T) or T == @import("std").Io) return &.{};
    switch (compat.infoOf(T)) {
        inline .pointer, .optional, .array, .vector => |info| return &.{info.child},
        .error_union => |info| return &.{info.payload},
        .@"fn" => |info| return if (info.is_generic) &.{} else compat.parameters(T) ++ .{compat.ResultOf(T)},
        .@"struct", .@"union" => {},
        else => return &.{},
    }
    if (shape.needsComptime(T)) return &.{};
    var parts: []const type = &.{};
    for (shape.runtimeFields(T)) |field| parts = parts ++ .{field.type};
    for (elements.of(T)) |element| parts = parts ++ .{element.type};
    return parts;
}
