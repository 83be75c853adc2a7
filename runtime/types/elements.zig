//! Finds the types that a generic container keeps in untyped memory, as a hash map does its keys and values.
//!
//! No field has those types, but both sides compile the container's methods and read the same bytes. Zig does not give
//! the arguments of a generic type. It gives only their names, as part of the type's name. The types themselves are in
//! the signatures of the methods: `HashMap(u32,Score,...)` has `put(map, key: u32, value: Score)`.
const std = @import("std");
const collections = @import("../base/collections.zig");
const compat = @import("../base/compat.zig");
const library = @import("../library.zig");
const shape = @import("shape.zig");
const text = @import("../base/text.zig");
const type_name = @import("type_name.zig");

/// `number` is its place among the container's arguments, from 1.
pub const Element = struct { number: usize, type: type };

pub fn of(comptime T: type) []const Element {
    const has_arguments = type_name.hasArguments(@typeName(T));
    if (!has_arguments and !isLocal(T)) return &.{};
    const storage = storageIn(T);
    if (storage == .none) return &.{};
    if (!has_arguments) return takenAndReturned(T, storage);

    var found: []const Element = &.{};
    for (type_name.arguments(@typeName(T)), 1..) |argument, number| {
        if (!type_name.mayNameType(argument)) continue;
        // Most arguments are the type of a field, or its child. Checking those first spares the search of `visibleIn`.
        const is_visible = namesAny(argument, layersOfFields(T)) or namesAny(argument, visibleIn(T));
        // A container may have a field of the type and also keep values of it in untyped memory, as `Future` does with
        // `result`.
        if (is_visible and (storage != .untyped or hasCallback(T))) continue;
        for (mentioned(T, argument, is_visible)) |Each| found = found ++ .{Element{ .number = number, .type = Each }};
    }
    return found;
}

fn namesAny(comptime argument: []const u8, comptime types: []const type) bool {
    const is_options = argument[0] == '.';
    for (types) |T| {
        if ((is_options or @typeName(T).len == argument.len) and type_name.names(argument, @typeName(T))) return true;
    }
    return false;
}

/// The types that `argument` names, found in the declarations of `T`. The search stops at the first exact match,
/// because a later declaration may be a compile error.
fn mentioned(comptime T: type, comptime argument: []const u8, comptime only_results: bool) []const type {
    var found: []const type = &.{};
    for (compat.declarationNames(T)) |name| {
        const signature = signatureOf(T, name);
        const types = if (only_results) signature.returned else signature.all;
        if (namesAny(argument, types)) for (types) |Each| {
            if (!type_name.names(argument, @typeName(Each)) or std.mem.findScalar(type, found, Each) != null) continue;
            if (argument.len == @typeName(Each).len) return &.{Each};
            found = found ++ .{Each};
        };
    }
    return found;
}

/// Finds the elements of a type whose name has no arguments: the types that one method takes and another returns.
fn takenAndReturned(comptime T: type, comptime storage: Storage) []const Element {
    var taken: []const type = &.{};
    var returned: []const type = &.{};
    for (compat.declarationNames(T)) |name| {
        taken = taken ++ signatureOf(T, name).taken;
        returned = returned ++ signatureOf(T, name).returned;
    }
    var found: []const Element = &.{};
    for (returned, 0..) |Each, index| {
        const is_part = shape.kindOf(Each) == .pointer or shape.kindOf(Each) == .optional or Each == T or Each == void;
        if (is_part) continue;
        if (std.mem.findScalar(type, taken, Each) == null or std.mem.findScalar(type, returned, Each) != index) continue;
        if (std.mem.findScalar(type, visibleIn(T), Each) != null and (storage != .untyped or hasCallback(T))) continue;
        found = found ++ .{Element{ .number = found.len + 1, .type = Each }};
    }
    return found;
}

/// `all` has the returned types first.
const Signature = struct { taken: []const type, returned: []const type, all: []const type };

/// The types that the declaration `name` takes and returns. A declaration that is itself a type counts as taking that
/// type.
fn signatureOf(comptime T: type, comptime name: []const u8) Signature {
    const Declared = @TypeOf(@field(T, name));
    if (Declared != type) return signatureOfValue(Declared);
    const itself = &[1]type{@field(T, name)};
    return Signature{ .taken = itself, .returned = &.{}, .all = itself };
}

fn signatureOfValue(comptime Declared: type) Signature {
    if (shape.kindOf(Declared) != .@"fn") return Signature{ .taken = &.{}, .returned = &.{}, .all = &.{} };
    var taken: []const type = &.{};
    for (compat.knownParameters(Declared)) |Parameter| taken = taken ++ layersOf(Parameter);
    const returned = layersOf(compat.ResultOf(Declared));
    return Signature{ .taken = taken, .returned = returned, .all = returned ++ taken };
}

fn layersOfFields(comptime T: type) []const type {
    var layers: []const type = &.{};
    for (compat.fields(T)) |field| layers = layers ++ layersOf(field.type);
    return layers;
}

/// The type and each type that it wraps. For `!?*T` those are `!?*T`, `?*T`, `*T` and `T`.
fn layersOf(comptime T: type) []const type {
    return [1]type{T} ++ switch (compat.infoOf(T)) {
        inline .pointer, .optional, .array => |info| layersOf(info.child),
        .error_union => |info| layersOf(info.payload),
        else => &[_]type{},
    };
}

/// The types that its own fields name, and the fields of the generic types among those.
fn visibleIn(comptime T: type) []const type {
    var found: collections.TypeSet = .{};
    var index = found.add(T);
    while (index < found.keys.len) : (index += 1) {
        const Each = found.at(index);
        switch (compat.infoOf(Each)) {
            inline .pointer, .optional, .array, .vector => |info| _ = found.add(info.child),
            .error_union => |info| _ = .{ found.add(info.error_set), found.add(info.payload) },
            .@"fn" => for (compat.knownParameters(Each) ++ [1]type{compat.ResultOf(Each)}) |Part| {
                _ = found.add(Part);
            },
            .@"struct", .@"union" => if (index == 0 or isPartOfInstance(Each)) for (compat.fields(Each)) |field| {
                _ = found.add(field.type);
            },
            else => {},
        }
    }
    return found.keys.items();
}

/// Whether its fields may depend on the arguments of a generic type.
fn isPartOfInstance(comptime T: type) bool {
    return shape.opaquePath(T) == null and !shape.isSealed(T) and (type_name.hasArguments(@typeName(T)) or isLocal(T));
}

const type_functions = text.unbounded(collections.hashesOf, .{&library.type_functions});

inline fn isLocal(comptime T: type) bool {
    return library.type_functions.len > 0 and type_name.isLocal(@typeName(T), &type_functions);
}

/// The kind of memory in which a type could keep values that no field declares.
const Storage = enum {
    none,
    /// An array, or a pointer to data. It may well hold only its declared type.
    typed,
    /// A pointer that says nothing of what is there, or of how much.
    untyped,
};

fn storageIn(comptime T: type) Storage {
    switch (compat.infoOf(T)) {
        .array => return .typed,
        .optional => |info| return storageIn(info.child),
        .pointer => |info| {
            if (shape.kindOf(info.child) == .@"fn") return .none;
            if (compat.pointerAttributes(T).@"const") return .typed;
            const is_opaque = shape.kindOf(info.child) == .@"opaque" and !shape.isMarkedOpaque(info.child);
            return if (is_opaque or info.size == .many and @sizeOf(info.child) == 1) .untyped else .typed;
        },
        .@"struct", .@"union" => {
            var most: Storage = .none;
            // The context of an `Allocator`, say, is not the container's to use.
            for (fieldTypes(T)) |Field| if (!hasCallback(Field)) {
                most = @enumFromInt(@max(@intFromEnum(most), @intFromEnum(storageIn(Field))));
            };
            return most;
        },
        else => return .none,
    }
}

/// An untyped pointer beside a function is that function's context.
fn hasCallback(comptime T: type) bool {
    if (shape.kindOf(T) != .@"struct") return false;
    for (fieldTypes(T)) |Field| {
        const Table = if (shape.kindOf(Field) == .pointer) std.meta.Child(Field) else void;
        if (shape.FunctionOf(Field) != null) return true;
        if (shape.kindOf(Table) != .@"struct" or shape.isMarkedOpaque(Table)) continue;
        for (fieldTypes(Table)) |Entry| if (shape.FunctionOf(Entry) != null) return true;
    }
    return false;
}

/// The field types as the library has them, without sealing, so that both sides find the same elements.
fn fieldTypes(comptime T: type) []const type {
    var types: []const type = &.{};
    for (compat.fields(T)) |field| {
        types = types ++ .{if (shape.isSealed(field.type)) field.type.ApigenSealed else field.type};
    }
    return types;
}

fn expectElements(comptime T: type, comptime expected: []const type) !void {
    @setEvalBranchQuota(text.quota);
    comptime var found: []const type = &.{};
    inline for (comptime of(T)) |element| {
        if (@sizeOf(element.type) > 0) found = found ++ .{element.type};
    }
    try std.testing.expectEqualStrings(@typeName(@Tuple(expected)), @typeName(@Tuple(found)));
}

test "containers of std" {
    const Row = struct { line: u32, problem: error{Empty} };
    try expectElements(std.StringHashMapUnmanaged(Row), &.{ []const u8, Row });
    try expectElements(std.AutoHashMapUnmanaged(u32, u32), &.{ u32, u32 });
    try expectElements(std.MultiArrayList(Row), &.{Row});
    try expectElements(std.MultiArrayList(Row).Slice, &.{Row});
    try expectElements(std.Io.Queue(usize), &.{usize});
    try expectElements(std.Io.Future(error{Lost}!u8), &.{error{Lost}!u8});
}

test "generic types that hide nothing" {
    const generics = struct {
        fn Outcome(comptime T: type) type {
            return struct { value: T, message: []const u8 };
        }
        fn Callback(comptime T: type) type {
            return struct {
                context: *anyopaque,
                function: *const fn (*anyopaque) T,
                pub fn call(_: @This()) T {}
            };
        }
        fn Index(comptime T: type) type {
            return struct {
                index: u32,
                pub fn in(_: @This(), _: []T) T {}
            };
        }
    };
    inline for (.{ u8, anyerror }) |T| {
        inline for (.{ generics.Outcome, generics.Callback, generics.Index, std.ArrayList }) |Generic| {
            try expectElements(Generic(T), &.{});
        }
    }
}
