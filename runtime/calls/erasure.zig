//! Lets many signatures share one copy of the marshalling code, which is most of what a shim costs to compile.
//!
//! `fn (*Player, u32) error{Dead}!*Item` becomes `fn (*anyopaque, u32) anyerror!*anyopaque`. The two have the same
//! machine code, so a pointer to one can be called as the other.
const compat = @import("../base/compat.zig");
const errors = @import("errors.zig");
const aliases = @import("../bridge/aliases.zig");
const incremental = @import("../base/incremental.zig");
const shape = @import("../types/shape.zig");
const text = @import("../base/text.zig");

/// In release modes each signature keeps its own marshalling code, because the optimizer inlines a function with one caller.
const is_enabled = compat.is_debug;

pub fn parameters(comptime all: []const type) []const type {
    if (!is_enabled) return all;
    var erased: [all.len]type = undefined;
    for (&erased, all) |*Each, T| Each.* = Value(T);
    const final = erased;
    return &final;
}

pub fn Result(comptime T: type) type {
    return if (listedErrors(T) != null) anyerror!Value(@typeInfo(T).error_union.payload) else Value(T);
}

/// The errors that `Result` erases, in the order of their codes.
pub fn listedErrors(comptime T: type) ?*const []const anyerror {
    return if (shape.kindOf(T) == .error_union) listOf(@typeInfo(T).error_union.error_set) else null;
}

fn listOf(comptime Set: type) ?*const []const anyerror {
    return if (errors.isOpen(Set) or errors.ordered(Set).len == 0) null else &errors.ordered(Set);
}

fn Value(comptime T: type) type {
    if (!is_enabled) return T;
    return if (incremental.is_possible) incremental.once(Erased, .{T}) else Erased(T);
}

fn Erased(comptime T: type) type {
    return switch (shape.kindOf(T)) {
        .pointer => if (!isPlainPointer(T)) T else if (@typeInfo(T).pointer.size == .slice) []u8 else *anyopaque,
        .optional => ?Value(@typeInfo(T).optional.child),
        .@"enum" => if (@sizeOf(T) == 0) T else compat.infoOf(T).@"enum".tag_type,
        .@"struct" => Struct(T),
        else => T,
    };
}

const max_erased_fields = 16;

/// A struct of the erased fields, if it is laid out as `T` is.
fn Struct(comptime T: type) type {
    const fields = compat.fields(T);
    if (compat.infoOf(T).@"struct".layout != .auto or shape.isSealed(T) or shape.sealedNames(T).len > 0) return T;
    if (fields.len > max_erased_fields) return T;
    var names: []const []const u8 = &.{};
    var types: []const type = &.{};
    for (fields, 0..) |field, index| {
        if (field.is_comptime or field.alignment != null) return T;
        names = names ++ [1][]const u8{text.decimal(index)};
        types = types ++ [1]type{Value(field.type)};
    }
    const Twin = Plain(names, types);
    for (fields, names) |field, name| if (@offsetOf(T, field.name) != @offsetOf(Twin, name)) return T;
    return if (@sizeOf(T) == @sizeOf(Twin)) Twin else T;
}

fn Plain(comptime names: []const []const u8, comptime types: []const type) type {
    return @Struct(.auto, null, names, types[0..names.len], &@splat(.{}));
}

/// An `allowzero` pointer is not plain: the compiler assumes less about it, and lays out an optional of it differently.
fn isPlainPointer(comptime Pointer: type) bool {
    return shape.pointerKind(Pointer) == .data and !aliases.mayBeOne(Pointer) and
        !compat.pointerAttributes(Pointer).@"allowzero";
}
