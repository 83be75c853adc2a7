//! Finds the structs that both sides reach with `@fieldParentPtr`, although no signature points to them.
const std = @import("std");
const root = @import("root");
const collections = @import("../base/collections.zig");
const compat = @import("../base/compat.zig");
const shape = @import("../types/shape.zig");
const signatures = @import("signatures.zig");
const text = @import("../base/text.zig");

/// Whether `T` looks like a vtable but is a field of an object, which its functions find by the table's own address.
/// A copy would lead them nowhere.
pub fn isEmbeddedTable(comptime T: type) bool {
    return isUnnamedTable(T) and embedded_tables.indexOf(T) != null;
}

fn isUnnamedTable(comptime T: type) bool {
    return signatures.reached.tables.indexOf(T) != null and !shape.isNamedVTable(T);
}

const embedded_tables = text.unbounded(findEmbeddedTables, .{});

fn findEmbeddedTables() collections.TypeSet.Frozen {
    var found: collections.TypeSet = .{};
    for (signatures.sealable.types) |Parent| if (signatures.reached.has(Parent)) for (shape.runtimeFields(Parent)) |field| {
        if (shape.kindOf(field.type) == .@"struct" and isUnnamedTable(field.type) and leadsToParent(field)) {
            _ = found.add(field.type);
        }
    };
    return found.freeze();
}

/// Whether a pointer to a field of `T` crosses, and may be turned into a pointer to the `T`.
pub fn isParent(comptime T: type) bool {
    if (hasStream(T)) return true;
    for (shape.runtimeFields(T)) |field| {
        if (shape.kindOf(field.type) != .@"struct" or shape.opaquePath(field.type) != null) continue;
        const is_pointed_to = signatures.reached.shared.indexOf(field.type) != null or isEmbeddedTable(field.type);
        const is_reachable = is_pointed_to or signatures.sealable.has(field.type) and isParent(field.type);
        if (is_reachable and leadsToParent(field)) return true;
    }
    return false;
}

/// Whether code may call `@fieldParentPtr` on this field. The library's own calls are known. A consumer's calls are
/// not, so any interface or list node counts: those exist for such calls.
fn leadsToParent(comptime field: compat.Field) bool {
    return parent_fields.indexOf(text.hash(field.name)) != null or hasMethodOf(field.type, field.type) or isLink(field.type);
}

const parent_fields = text.unbounded(collections.hashesOf, .{&root.apigen_parent_fields});

/// Whether `Table`, or a vtable that it points to, has a function that takes a pointer to `Interface`.
fn hasMethodOf(comptime Table: type, comptime Interface: type) bool {
    for (shape.runtimeFields(Table)) |field| {
        if (shape.FunctionOf(field.type)) |Function| {
            for (compat.knownParameters(Function)) |T| if (T == *Interface or T == *const Interface) return true;
        } else if (Table == Interface and shape.kindOf(field.type) == .pointer and shape.mayBeVTable(field.type)) {
            if (std.meta.Child(field.type) != Table and hasMethodOf(std.meta.Child(field.type), Interface)) return true;
        }
    }
    return false;
}

/// A node of an intrusive list holds nothing but its neighbours.
fn isLink(comptime T: type) bool {
    for (shape.runtimeFields(T)) |field| if (field.type != ?*T and field.type != *T) return false;
    return shape.runtimeFields(T).len > 0;
}

pub fn hasStream(comptime T: type) bool {
    for (shape.runtimeFields(T)) |field| if (holdsStream(field.type)) return true;
    return false;
}

/// Whether `T` holds a stream by value. The library's own types do not count, because they seal their streams
/// themselves.
fn holdsStream(comptime T: type) bool {
    if (shape.isStream(T)) return true;
    return switch (compat.infoOf(T)) {
        inline .optional, .array => |info| holdsStream(info.child),
        .@"struct", .@"union" => {
            if (signatures.sealable.has(T) or shape.isSealed(T)) return false;
            for (shape.runtimeFields(T)) |field| if (holdsStream(field.type)) return true;
            return false;
        },
        else => false,
    };
}
