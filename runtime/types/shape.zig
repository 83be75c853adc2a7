//! Sorts types by how they can cross. Both sides reach the same answers: the library from its
//! lists of opaque types and sealed fields, the consumer from marks on the API's types.
const std = @import("std");
const aliases = @import("../bridge/aliases.zig");
const collections = @import("../base/collections.zig");
const compat = @import("../base/compat.zig");
const direct = @import("direct.zig");
const library = @import("../library.zig");
const text = @import("../base/text.zig");

pub const Writer = std.Io.Writer;
pub const Reader = std.Io.Reader;

pub fn kindOf(comptime T: type) std.builtin.TypeId {
    return compat.infoOf(T);
}

pub fn isScalar(comptime T: type) bool {
    return switch (kindOf(T)) {
        .void, .bool, .int, .float, .@"enum" => true,
        else => false,
    };
}

/// Whether its values exist at compile time only.
pub fn needsComptime(comptime T: type) bool {
    return switch (kindOf(T)) {
        .void, .noreturn, .bool, .int, .float, .vector, .error_set, .pointer, .@"opaque" => false,
        .@"enum" => compat.infoOf(T).@"enum".tag_type == comptime_int,
        .error_union => needsComptime(@typeInfo(T).error_union.payload),
        .array, .optional => needsComptime(std.meta.Child(T)),
        .@"struct", .@"union" => for (compat.fields(T)) |field| {
            if (needsComptime(field.type) and !field.is_comptime) break true;
        } else false,
        else => true,
    };
}

pub fn isStream(comptime T: type) bool {
    return T == Writer or T == Reader;
}

/// Whether a `T` is an index into a global variable of `std`, of which each binary has its own copy. The other globals
/// of `std` cause no trouble: they are reached through a vtable or a pointer, or describe the process.
pub fn isIndexIntoStd(comptime T: type) bool {
    return T == std.Progress.Node;
}

const opaque_types = NamesByType.of(&library.opaque_types);
const sealed_fields = NamesByType.of(&library.sealed_fields);

/// One of the lists in `library.zig`, indexed by type.
const NamesByType = struct {
    types: collections.TypeSet.Frozen,
    names: []const []const []const u8,

    fn of(comptime pairs: anytype) NamesByType {
        @setEvalBranchQuota(text.quota);
        var types: collections.TypeSet = .{};
        var storage: [pairs.len][]const []const u8 = @splat(&.{});
        const names: [][]const []const u8 = &storage;
        for (pairs) |pair| {
            const list = &names[types.add(pair[0])];
            list.* = list.* ++ .{pair[1]};
        }
        return .{ .types = types.freeze(), .names = collections.frozen([]const []const u8, names) };
    }

    fn get(comptime table: *const NamesByType, comptime T: type) ?[]const []const u8 {
        return table.names[table.types.indexOf(T) orelse return null];
    }
};

/// The path in the API of a type whose fields the other side never sees.
pub fn opaquePath(comptime T: type) ?[]const u8 {
    switch (kindOf(T)) {
        .@"opaque" => if (T == anyopaque) return "anyopaque" else if (@hasDecl(T, "apigen_opaque")) return T.apigen_opaque,
        .@"struct", .@"union", .@"enum" => {},
        else => return null,
    }
    if (library.opaque_types.len > 0) if (opaque_types.get(T)) |paths| return paths[0];
    return if (kindOf(T) == .@"opaque") declaredName(T) else null;
}

/// Whether it is marked `@api(opaque)`.
pub fn isMarkedOpaque(comptime T: type) bool {
    if (T == anyopaque) return false;
    return kindOf(T) == .@"opaque" and @hasDecl(T, "apigen_opaque") or opaque_types.get(T) != null;
}

/// The name that a type was declared under, without its file or a number that the compiler gave it.
pub fn declaredName(comptime T: type) []const u8 {
    const full = @typeName(T);
    const name = full[if (std.mem.findScalarLast(u8, full, '.')) |dot| dot + 1 else 0..];
    for (.{ "__opaque_", "__struct_", "__union_", "__enum_" }) |counter| {
        if (std.mem.find(u8, name, counter)) |start| return name[0..start];
    }
    return name;
}

pub fn isSealed(comptime T: type) bool {
    return kindOf(T) == .@"struct" and @hasDecl(T, "ApigenSealed");
}

pub fn Unsealed(comptime T: type) type {
    return if (isSealed(T)) T.ApigenSealed else T;
}

/// The fields that exist at run time.
pub fn runtimeFields(comptime T: type) []const compat.Field {
    return withoutComptime(compat.fields(T));
}

fn withoutComptime(comptime fields: []const compat.Field) []const compat.Field {
    for (fields) |field| {
        if (field.is_comptime) break;
    } else return fields;
    var found: collections.List(compat.Field) = .{};
    for (fields) |field| if (!field.is_comptime) found.append(field);
    return found.items();
}

/// Like `runtimeFields`, but each field that the API seals has the type `SealedBytes`.
pub fn members(comptime T: type) []const compat.Field {
    if (sealedNames(T).len == 0) return runtimeFields(T);
    var storage = compat.fields(T)[0..compat.fields(T).len].*;
    const all: []compat.Field = &storage;
    for (sealedNames(T)) |name| all[compat.fieldIndex(T, name)].type = SealedBytes(@FieldType(T, name));
    return withoutComptime(collections.frozen(compat.Field, all));
}

pub fn sealedNames(comptime T: type) []const []const u8 {
    // The probe is what computes `library.sealed_fields`, so its `library.zig` has a function instead of the list.
    if (@hasDecl(library, "sealedNames")) return library.sealedNames(T);
    return if (library.sealed_fields.len == 0) &.{} else sealed_fields.get(T) orelse &.{};
}

pub fn SealedBytes(comptime T: type) type {
    return extern struct {
        bytes: [@sizeOf(T)]u8 align(@alignOf(T)),

        pub const ApigenSealed = T;
    };
}

/// Whether it is a stream or a pointer to one, or has such a field, however deep in structs and optionals.
pub fn holdsStream(comptime T: type) bool {
    switch (kindOf(T)) {
        .pointer => return T == *Writer or T == *Reader,
        .optional => return holdsStream(@typeInfo(T).optional.child),
        .@"struct" => if (T == Writer or T == Reader) return true,
        else => return false,
    }
    if (opaquePath(T) != null or isSealed(T)) return false;
    for (members(T)) |member| if (holdsStream(member.type)) return true;
    return false;
}

/// Whether `T` is an interface of `std` whose functions return no errors. Like builds can call those directly.
pub fn isErrorFreeInterface(comptime T: type) bool {
    return T == std.mem.Allocator or T == std.Random;
}

pub const PointerKind = enum { data, function, vtable, stream, stream_holder };

/// How a pointer crosses. `data` goes as the same address.
pub const pointerKind = if (direct.likeness == .any_builds) bridgeKind else kindBetweenLikeBuilds;

fn kindBetweenLikeBuilds(comptime Pointer: type) PointerKind {
    return if (bridgeKind(Pointer) == .data or direct.crossesAsItIs(Pointer)) .data else bridgeKind(Pointer);
}

/// The bridge that a pointer takes between any two builds.
pub fn bridgeKind(comptime Pointer: type) PointerKind {
    if (Pointer == *Writer or Pointer == *Reader) return .stream;
    const info = @typeInfo(Pointer).pointer;
    if (info.size != .one) return .data;
    if (isZigFunction(info.child)) return .function;
    if (Pointer != *const info.child or !isVTable(info.child)) {
        const is_holder = kindOf(info.child) == .@"struct" and !isStream(info.child) and holdsStream(info.child);
        return if (is_holder) .stream_holder else .data;
    }
    for (runtimeFields(info.child), members(info.child)) |field, member| {
        if (FunctionOf(Unsealed(field.type)) != null and isSealed(member.type)) return .data;
    }
    return .vtable;
}

/// Whether `Pointer` points to a vtable. Unlike `bridgeKind`, this does not check whether a function in it is sealed.
pub fn mayBeVTable(comptime Pointer: type) bool {
    const Child = @typeInfo(Pointer).pointer.child;
    return Pointer == *const Child and isVTable(Child);
}

fn isZigFunction(comptime T: type) bool {
    return kindOf(T) == .@"fn" and compat.functionAttributes(T).@"callconv" == .auto;
}

/// The function behind a `*const fn` or `?*const fn` of Zig's own calling convention.
pub fn FunctionOf(comptime T: type) ?type {
    return switch (compat.infoOf(T)) {
        .pointer => |pointer| if (isZigFunction(pointer.child)) pointer.child else null,
        .optional => |optional| if (@typeInfo(optional.child) == .pointer) FunctionOf(optional.child) else null,
        else => null,
    };
}

/// A vtable crosses as a copy, which would be wrong for an object with state of its own. A struct with functions
/// therefore counts as a vtable only if it holds nothing else, if its functions take a context that it does not hold,
/// or if its name ends in `vtable`.
///
/// `process.Init` crosses as a vtable too, because it never changes and its `Io` cannot be shared.
fn isVTable(comptime T: type) bool {
    if (T == std.process.Init) return true;
    if (kindOf(T) != .@"struct" or opaquePath(T) != null or isSealed(T)) return false;
    var functions: usize = 0;
    var takes_context = false;
    for (compat.fields(T)) |field| {
        const Function = FunctionOf(Unsealed(field.type)) orelse continue;
        if (@typeInfo(Function).@"fn".is_generic) return false;
        const parameters = compat.parameters(Function);
        functions += 1;
        takes_context = takes_context or (parameters.len > 0 and isOpaquePointer(parameters[0]));
    }
    if (functions == 0) return false;
    var holds_context = false;
    for (compat.fields(T)) |field| holds_context = holds_context or isOpaquePointer(field.type);
    return functions == compat.fields(T).len or (takes_context and !holds_context) or isNamedVTable(T);
}

/// The documented way to say that a struct with functions is a vtable, whatever else it holds.
pub fn isNamedVTable(comptime T: type) bool {
    return std.ascii.endsWithIgnoreCase(declaredName(T), "vtable");
}

fn isOpaquePointer(comptime T: type) bool {
    return T == *anyopaque or T == ?*anyopaque or T == *const anyopaque or T == ?*const anyopaque;
}

/// What a type holds in its own bytes, pointers not followed.
pub const Contents = packed struct(u2) {
    /// Errors, Zig functions or streams: valid in one binary only.
    side_bound: bool = false,
    /// Bits that the back ends store differently.
    padded: bool = false,

    fn with(a: Contents, b: Contents) Contents {
        return @bitCast(@as(u2, @bitCast(a)) | @as(u2, @bitCast(b)));
    }
};

pub fn contents(comptime T: type) Contents {
    if (isStream(T)) return .{ .side_bound = true };
    if (opaquePath(T) != null or isSealed(T)) return .{};
    return switch (compat.infoOf(T)) {
        .void, .noreturn, .bool, .float => .{},
        .int => .{ .padded = isPadded(T) },
        .@"enum" => |info| contents(info.tag_type),
        .vector => |info| Contents.with(.{ .padded = true }, contents(info.child)),
        .error_set => .{ .side_bound = true },
        .error_union => |info| Contents.with(.{ .side_bound = true }, contents(info.payload)),
        inline .array, .optional => |info| contents(info.child),
        .pointer => switch (pointerKind(T)) {
            // A pointer that may be an alias needs no bridge between like builds, but its address must still be
            // swapped.
            .data => .{ .side_bound = direct.likeness != .any_builds and bridgeKind(T) != .data and aliases.mayBeOne(T) },
            .function, .vtable, .stream, .stream_holder => .{ .side_bound = true },
        },
        inline .@"struct", .@"union" => |info| {
            if (info.layout == .@"packed") return contents(Backing(T));
            var all: Contents = .{};
            if (kindOf(T) == .@"union") all = contents(info.tag_type orelse void);
            for (members(T)) |member| all = all.with(contents(member.type));
            return all;
        },
        else => .{},
    };
}

/// Whether the back ends disagree on the spare bits of `Int`. LLVM writes only the bytes that the integer needs, and
/// fills the last one with zeros. The self-hosted back ends read all `@sizeOf` bytes, and expect the sign in the spare
/// bits.
pub fn isPadded(comptime Int: type) bool {
    const info = @typeInfo(Int).int;
    if (info.bits == 8 * @sizeOf(Int)) return false;
    return info.signedness == .signed or (info.bits + 7) / 8 != @sizeOf(Int);
}

/// The integer whose bits a packed struct or union has.
pub fn Backing(comptime T: type) type {
    if (kindOf(T) == .@"struct") return @typeInfo(T).@"struct".backing_integer.?;
    return @Int(.unsigned, @bitSizeOf(T));
}

/// Whether a copy of the bytes means the same on the other side.
pub fn isPlain(comptime T: type) bool {
    // A union without a tag cannot be taken apart, so its bytes are all there is to send.
    if (kindOf(T) == .@"union" and @typeInfo(T).@"union".tag_type == null) return true;
    return contents(T) == Contents{};
}

test isPadded {
    inline for (.{ i3, i12, u21, u24, u40, i96 }) |Int| try std.testing.expect(isPadded(Int));
    inline for (.{ u0, u3, u12, i32, u128 }) |Int| try std.testing.expect(!isPadded(Int));
}

test "a struct with a callback and its context is data, and a table of functions is a vtable" {
    const Subscription = struct { context: *anyopaque, handler: *const fn (*anyopaque) void };
    const Operations = struct { name: []const u8, read: *const fn (*anyopaque) u8 };
    try std.testing.expectEqual(.data, comptime pointerKind(*const Subscription));
    try std.testing.expectEqual(.vtable, comptime pointerKind(*const Operations));
    try std.testing.expectEqual(.data, comptime pointerKind(*Operations));
}
