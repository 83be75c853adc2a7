//! Decides which fields the API seals. Only the probe runs this rule. Generated code gets the result, as
//! `library.sealed_fields`.
const root = @import("root");
const collections = @import("../base/collections.zig");
const compat = @import("../base/compat.zig");
const direct = @import("../types/direct.zig");
const elements = @import("../types/elements.zig");
const intrusive = @import("intrusive.zig");
const shape = @import("../types/shape.zig");
const signatures = @import("signatures.zig");

pub fn sealedNames(comptime T: type) []const []const u8 {
    if (!signatures.sealable.has(T) or !signatures.reached.has(T)) return &.{};
    var names: []const []const u8 = &.{};
    for (shape.runtimeFields(T)) |field| {
        if (!shape.isScalar(field.type) and seals(T, field.name)) names = names ++ .{field.name};
    }
    return names;
}

pub fn seals(comptime T: type, comptime name: []const u8) bool {
    const Field = @FieldType(T, name);
    if (isShared(T)) return leaks(Field);
    return signatures.sealable.has(T) and signatures.reached.has(T) and intrusive.isParent(T) and
        !isStreamPointer(Field) and leaks(Field);
}

/// A pointer to a stream is the same address on both sides.
fn isStreamPointer(comptime T: type) bool {
    return T == *shape.Writer or T == ?*shape.Writer or T == *shape.Reader or T == ?*shape.Reader;
}

/// Whether carried code may store a pointer of this type to a constant or a function that is compared by address.
pub fn isSentinel(comptime Pointer: type) bool {
    for (root.apigen_sentinels) |Sentinel| if (Sentinel == Pointer) return true;
    return false;
}

/// Whether a `Start` holds a callback that the library may compare with a function of its own.
pub fn holdsSentinel(comptime Start: type) bool {
    if (root.apigen_sentinels.len == 0) return false;
    var found: collections.TypeSet = .{};
    var index = found.add(Start);
    while (index < found.keys.len) : (index += 1) switch (compat.infoOf(found.at(index))) {
        .pointer => |info| if (isSentinel(found.at(index))) return true else if (shape.mayBeVTable(found.at(index))) {
            _ = found.add(info.child);
        },
        inline .optional, .array => |info| _ = found.add(info.child),
        .@"struct", .@"union" => for (shape.runtimeFields(found.at(index))) |field| {
            _ = found.add(field.type);
        },
        else => {},
    };
    return false;
}

fn isShared(comptime T: type) bool {
    return signatures.sealable.has(T) and (signatures.reached.shared.indexOf(T) != null or intrusive.isEmbeddedTable(T));
}

/// Whether `Start` holds or leads to a value that is valid in one binary only, and that no type of the library seals.
pub fn leaks(comptime Start: type) bool {
    if (shape.isScalar(Start)) return false;
    if (shape.kindOf(Start) == .pointer and isShared(@typeInfo(Start).pointer.child)) return false;
    var found: collections.TypeSet = .{};
    var index = found.add(Start);
    while (index < found.keys.len) : (index += 1) {
        const T = found.at(index);
        if (shape.opaquePath(T) != null or shape.isSealed(T) or isShared(T)) continue;
        switch (compat.infoOf(T)) {
            .error_set, .error_union => return true,
            .pointer => |info| if (shape.FunctionOf(T)) |Function| {
                if (!direct.crossesAsItIs(T) or isSentinel(T)) return true;
                for (compat.parameters(Function) ++ [1]type{compat.ResultOf(Function)}) |Passed| _ = found.add(Passed);
            } else {
                _ = found.add(info.child);
            },
            inline .optional, .array => |info| _ = found.add(info.child),
            .@"struct", .@"union" => {
                if (shape.isIndexIntoStd(T)) return true;
                for (shape.runtimeFields(T)) |field| _ = found.add(field.type);
                for (elements.of(T)) |element| _ = found.add(element.type);
            },
            else => {},
        }
    }
    return false;
}
