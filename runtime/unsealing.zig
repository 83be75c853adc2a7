//! Carried code calls these functions where the generator cannot tell whether a value is sealed, or whether a copy of
//! it will do. On a value that is not sealed, each of them does nothing.
const std = @import("std");
const compat = @import("base/compat.zig");
const fingerprint = @import("types/fingerprint.zig");
const shape = @import("types/shape.zig");
const text = @import("base/text.zig");

pub inline fn isSealed(comptime T: type) bool {
    return comptime shape.isSealed(T);
}

/// Whether the field `name` of `T` is sealed. Like an initializer, this looks through optionals and error unions.
pub inline fn sealsField(comptime T: type, comptime name: []const u8) bool {
    return comptime switch (@typeInfo(T)) {
        .optional => |info| sealsField(info.child, name),
        .error_union => |info| sealsField(info.payload, name),
        .@"struct", .@"union" => @hasField(T, name) and shape.isSealed(@FieldType(T, name)),
        else => false,
    };
}

/// The type of a parameter of the method `name`, counted from the end: the last is number 1. `void` if the type is
/// unknown.
pub fn MethodParameter(comptime Receiver: type, comptime name: []const u8, comptime from_end: usize) type {
    const parameters = parametersOf(Dereferenced(Receiver), name);
    return if (parameters.len < from_end) void else parameters[parameters.len - from_end] orelse void;
}

fn parametersOf(comptime T: type, comptime name: []const u8) []const ?type {
    const is_container = shape.kindOf(T) == .@"struct" or shape.kindOf(T) == .@"union";
    if (!is_container or !@hasDecl(T, name) or shape.kindOf(@TypeOf(@field(T, name))) != .@"fn") return &.{};
    return compat.declaredParameters(@TypeOf(@field(T, name)));
}

fn Dereferenced(comptime T: type) type {
    return if (shape.kindOf(T) == .pointer and @typeInfo(T).pointer.size == .one) std.meta.Child(T) else T;
}

/// A translated copy.
pub inline fn unsealed(value: anytype) shape.Unsealed(@TypeOf(value)) {
    return if (isSealed(@TypeOf(value))) value.get() else value;
}

fn PointerLike(comptime Pointer: type, comptime Child: type) type {
    return if (compat.pointerAttributes(Pointer).@"const") *const Child else *Child;
}

fn InPlace(comptime Pointer: type) type {
    const Child = std.meta.Child(Pointer);
    return if (shape.isSealed(Child)) PointerLike(Pointer, Child.ApigenSealed) else Pointer;
}

/// A pointer to the library's own value. Unless that is a stream, this needs like builds.
pub inline fn inPlace(pointer: anytype) InPlace(@TypeOf(pointer)) {
    return if (isSealed(std.meta.Child(@TypeOf(pointer)))) @constCast(pointer).ptr() else pointer;
}

pub const Intent = enum { read, borrow, call, change };

/// Stands for `x` in `x.list.append(1)`, which becomes `open(&x, .call, .{ "list", "append" }).list.append(1)`. If the
/// field is sealed, the result has just that field: a copy where one will do, and otherwise the library's own value.
/// `parent` may also point at a sealed variable.
pub inline fn open(parent: anytype, comptime intent: Intent, comptime path: anytype) Opened(@TypeOf(parent), intent, path) {
    const Parent = std.meta.Child(@TypeOf(parent));
    const sealed = if (isSealed(Parent))
        parent
    else if (sealsField(Dereferenced(Parent), path[0]))
        &@field(parent.*, path[0])
    else
        return if (comptime isPassedOn(Parent)) parent.* else parent;
    const Result = Opened(@TypeOf(parent), intent, path);
    if (@typeInfo(Result) == .pointer) return @ptrCast(inPlace(sealed));
    var copy: Result = undefined;
    @field(copy, path[0]) = sealed.get();
    return copy;
}

/// Whether `open` returns `parent.*` instead of `parent`. Zig finds a field through one pointer, but not through two.
fn isPassedOn(comptime Parent: type) bool {
    return shape.kindOf(Parent) == .pointer or Parent == type;
}

fn Opened(comptime Pointer: type, comptime intent: Intent, comptime path: anytype) type {
    @setEvalBranchQuota(text.quota);
    const Parent = std.meta.Child(Pointer);
    if (!shape.isSealed(Parent) and !sealsField(Dereferenced(Parent), path[0])) {
        return if (isPassedOn(Parent)) Parent else Pointer;
    }
    const T = (if (shape.isSealed(Parent)) Parent else @FieldType(Dereferenced(Parent), path[0])).ApigenSealed;
    const View = @Struct(.auto, null, &.{path[0]}, &.{T}, &.{.{}});
    const steps: [path.len][]const u8 = path;
    const settles_for_copy = intent == .borrow and fingerprint.of(fn () *T).fault() != null;
    if (settles_for_copy or !shape.isStream(T) and !needsOriginal(T, intent, steps[1..])) return View;
    return PointerLike(if (Dereferenced(Parent) == Parent) Pointer else Parent, View);
}

/// Whether code that takes these steps from a `T` may change the bytes of the `T` itself, or keep their address.
fn needsOriginal(comptime T: type, comptime intent: Intent, comptime steps: []const []const u8) bool {
    if (intent == .read) return false;
    if (steps.len == 0) return intent != .call;
    switch (@typeInfo(T)) {
        inline .optional, .array => |info| return needsOriginal(info.child, intent, steps[1..]),
        .pointer => |info| return info.size == .slice and steps.len == 1 and !std.mem.eql(u8, steps[0], "[]"),
        .@"struct", .@"union" => if (@hasField(T, steps[0])) {
            return needsOriginal(@FieldType(T, steps[0]), intent, steps[1..]);
        },
        else => {},
    }
    if (intent != .call) return true;
    const parameters = parametersOf(T, steps[0]);
    if (parameters.len == 0 or parameters[0] == T) return false;
    if (parameters[0] != *const T) return true;
    return mayHoldAddress(@typeInfo(@TypeOf(@field(T, steps[0]))).@"fn".return_type orelse return true);
}

fn mayHoldAddress(comptime T: type) bool {
    return switch (@typeInfo(T)) {
        .pointer => true,
        inline .optional, .array => |info| mayHoldAddress(info.child),
        .error_union => |info| mayHoldAddress(info.payload),
        .@"struct", .@"union" => for (compat.fields(T)) |field| {
            if (mayHoldAddress(field.type)) break true;
        } else false,
        else => false,
    };
}

test needsOriginal {
    const List = std.array_list.Managed(u8);
    try std.testing.expect(comptime needsOriginal(List, .call, &.{"append"}));
    try std.testing.expect(comptime needsOriginal(?List, .change, &.{ "?", "items", "len" }));
    try std.testing.expect(comptime !needsOriginal(List, .call, &.{"getLast"}));
    try std.testing.expect(comptime !needsOriginal(List, .change, &.{ "items", "[]" }));
    try std.testing.expect(comptime !needsOriginal(List, .call, &.{ "allocator", "free" }));
    try std.testing.expect(comptime needsOriginal(std.StringHashMap(u8), .call, &.{"iterator"}));
    try std.testing.expect(comptime needsOriginal([2]List, .borrow, &.{"[]"}));
}
