//! Sorts types by how they can cross. Both sides reach the same answers: the library from its
//! lists of opaque types and sealed fields, the consumer from marks on the API's types.
const std = @import("std");
const compat = @import("compat.zig");
const library = @import("library.zig");

pub const Writer = std.Io.Writer;
pub const Reader = std.Io.Reader;

pub fn isStream(comptime T: type) bool {
    return T == Writer or T == Reader;
}

/// The path in the API of a type whose fields the other side never sees.
pub fn opaquePath(comptime T: type) ?[]const u8 {
    switch (@typeInfo(T)) {
        .@"opaque" => if (T == anyopaque) return "anyopaque" else if (@hasDecl(T, "apigen_opaque")) return T.apigen_opaque,
        .@"struct", .@"union", .@"enum" => {},
        else => return null,
    }
    for (library.opaque_types) |entry| if (entry[0] == T) return entry[1];
    return if (@typeInfo(T) == .@"opaque") declaredName(T) else null;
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
    return @typeInfo(T) == .@"struct" and @hasDecl(T, "ApigenSealed");
}

/// The fields that exist at run time. One that the API seals has a sealed type here too.
pub fn members(comptime T: type) []const compat.Field {
    var found: []const compat.Field = &.{};
    for (compat.fields(T)) |field| {
        if (field.is_comptime) continue;
        var member = field;
        if (isSealedField(T, field.name)) member.type = SealedBytes(field.type);
        found = found ++ .{member};
    }
    return found;
}

fn isSealedField(comptime T: type, comptime name: []const u8) bool {
    // The probe is what finds the list, so it gives a rule in its place.
    if (@hasDecl(library, "seals")) return library.seals(T, name);
    for (sealedNames(T)) |sealed| if (std.mem.eql(u8, sealed, name)) return true;
    return false;
}

fn sealedNames(comptime T: type) []const []const u8 {
    var names: []const []const u8 = &.{};
    for (library.sealed_fields) |entry| {
        if (entry[0] == T) names = names ++ .{entry[1]};
    }
    return names;
}

fn SealedBytes(comptime T: type) type {
    return extern struct {
        bytes: [@sizeOf(T)]u8 align(@alignOf(T)),

        pub const ApigenSealed = T;
    };
}

pub const PointerKind = enum { data, function, vtable, writer, reader };

pub fn pointerKind(comptime Pointer: type) PointerKind {
    if (Pointer == *Writer) return .writer;
    if (Pointer == *Reader) return .reader;
    const info = @typeInfo(Pointer).pointer;
    if (info.size != .one) return .data;
    if (isZigFunction(info.child)) return .function;
    return if (Pointer == *const info.child and isVTable(info.child)) .vtable else .data;
}

fn isZigFunction(comptime T: type) bool {
    return @typeInfo(T) == .@"fn" and compat.functionAttributes(T).@"callconv" == .auto;
}

/// The function behind a `*const fn` or `?*const fn` of Zig's own calling convention.
pub fn FunctionOf(comptime T: type) ?type {
    return switch (@typeInfo(T)) {
        .pointer => |pointer| if (isZigFunction(pointer.child)) pointer.child else null,
        .optional => |optional| if (@typeInfo(optional.child) == .pointer) FunctionOf(optional.child) else null,
        else => null,
    };
}

/// A vtable crosses as a copy, which is right only for a table that nobody changes. So a struct
/// counts as one if it holds only functions, is named like one, or takes its context from outside.
fn isVTable(comptime T: type) bool {
    if (@typeInfo(T) != .@"struct" or opaquePath(T) != null or isSealed(T)) return false;
    var functions: usize = 0;
    var takes_context = false;
    var holds_context = false;
    for (compat.fields(T)) |field| {
        holds_context = holds_context or isErased(field.type);
        const Function = FunctionOf(field.type) orelse continue;
        if (isSealedField(T, field.name) or @typeInfo(Function).@"fn".is_generic) return false;
        const parameters = compat.parameters(Function);
        functions += 1;
        takes_context = takes_context or (parameters.len > 0 and isErased(parameters[0]));
    }
    if (functions == 0) return false;
    return functions == compat.fields(T).len or (takes_context and !holds_context) or
        std.ascii.endsWithIgnoreCase(declaredName(T), "vtable");
}

fn isErased(comptime T: type) bool {
    return T == *anyopaque or T == ?*anyopaque or T == *const anyopaque or T == ?*const anyopaque;
}

/// What a type holds in its own bytes, pointers not followed.
pub const Contents = packed struct(u5) {
    /// Errors, Zig functions or streams: valid in one binary only.
    side_bound: bool = false,
    /// Bits that the back ends store differently.
    padded: bool = false,
    comptime_only: bool = false,
    /// A `Reader` or `Writer` itself, which finds its owner by its own address.
    stream: bool = false,
    stream_pointer: bool = false,

    fn with(a: Contents, b: Contents) Contents {
        return @bitCast(@as(u5, @bitCast(a)) | @as(u5, @bitCast(b)));
    }
};

pub fn contents(comptime T: type) Contents {
    if (isStream(T)) return .{ .side_bound = true, .stream = true };
    if (opaquePath(T) != null or isSealed(T)) return .{};
    return switch (@typeInfo(T)) {
        .void, .noreturn, .bool, .float => .{},
        .int => .{ .padded = isPadded(T) },
        .@"enum" => |info| contents(info.tag_type),
        .vector => |info| Contents.with(.{ .padded = true }, contents(info.child)),
        .error_set => .{ .side_bound = true },
        .error_union => |info| Contents.with(.{ .side_bound = true }, contents(info.payload)),
        inline .array, .optional => |info| contents(info.child),
        .pointer => switch (pointerKind(T)) {
            .data => .{},
            .function, .vtable => .{ .side_bound = true },
            .writer, .reader => .{ .side_bound = true, .stream_pointer = true },
        },
        inline .@"struct", .@"union" => |info| {
            if (info.layout == .@"packed") return contents(Backing(T));
            var all: Contents = .{};
            if (@typeInfo(T) == .@"union") all = contents(info.tag_type orelse void);
            for (members(T)) |member| all = all.with(contents(member.type));
            return all;
        },
        else => .{ .comptime_only = true },
    };
}

/// LLVM writes an integer's own bytes and fills the last with zeros. The self-hosted back ends
/// read the whole of `@sizeOf`, and expect the sign in the spare bits.
pub fn isPadded(comptime Int: type) bool {
    const info = @typeInfo(Int).int;
    if (info.bits == 8 * @sizeOf(Int)) return false;
    return info.signedness == .signed or (info.bits + 7) / 8 != @sizeOf(Int);
}

/// The integer whose bits a packed struct or union has.
pub fn Backing(comptime T: type) type {
    if (@typeInfo(T) == .@"struct") return @typeInfo(T).@"struct".backing_integer.?;
    return @Int(.unsigned, @bitSizeOf(T));
}

/// Whether a copy of the bytes means the same on the other side.
pub fn isPlain(comptime T: type) bool {
    // A union without a tag cannot be taken apart, so its bytes are all there is to send.
    if (@typeInfo(T) == .@"union" and @typeInfo(T).@"union".tag_type == null) return true;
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
