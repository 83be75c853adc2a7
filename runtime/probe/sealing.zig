//! The rule for which fields the API seals. Elsewhere the runtime is given the list that this makes.
const collections = @import("../base/collections.zig");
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
    // A stream's functions reach the struct around it with `@fieldParentPtr`, so that is shared too.
    return signatures.sealable.has(T) and signatures.reached.has(T) and embedsStream(T) and !isStreamPointer(Field) and leaks(Field);
}

fn embedsStream(comptime T: type) bool {
    for (shape.runtimeFields(T)) |field| if (holdsStream(field.type)) return true;
    return false;
}

/// It is the same address on both sides.
fn isStreamPointer(comptime T: type) bool {
    return T == *shape.Writer or T == ?*shape.Writer or T == *shape.Reader or T == ?*shape.Reader;
}

/// By value, and outside the library's own types, which seal it themselves.
fn holdsStream(comptime T: type) bool {
    if (shape.isStream(T)) return true;
    return switch (@typeInfo(T)) {
        inline .optional, .array => |info| holdsStream(info.child),
        .@"struct", .@"union" => !signatures.sealable.has(T) and !shape.isSealed(T) and for (shape.runtimeFields(T)) |field| {
            if (holdsStream(field.type)) break true;
        } else false,
        else => false,
    };
}

fn isShared(comptime T: type) bool {
    return signatures.sealable.has(T) and signatures.reached.shared.indexOf(T) != null;
}

/// Whether `Start` holds or leads to something side-bound that no type of the library seals.
fn leaks(comptime Start: type) bool {
    if (shape.isScalar(Start)) return false;
    if (shape.kindOf(Start) == .pointer and isShared(@typeInfo(Start).pointer.child)) return false;
    var found: collections.TypeSet = .{};
    var index = found.add(Start);
    while (index < found.keys.len) : (index += 1) {
        const T = found.at(index);
        if (shape.opaquePath(T) != null or shape.isSealed(T) or isShared(T)) continue;
        switch (@typeInfo(T)) {
            .error_set, .error_union => return true,
            .pointer => |info| _ = if (shape.FunctionOf(T) != null) return true else found.add(info.child),
            inline .optional, .array => |info| _ = found.add(info.child),
            .@"struct", .@"union" => for (shape.runtimeFields(T)) |field| {
                _ = found.add(field.type);
            },
            else => {},
        }
    }
    return false;
}
