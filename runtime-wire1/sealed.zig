//! A field that both sides see through a pointer, but whose value is valid in the library only.
const std = @import("std");
const call = @import("call.zig").call;
const compat = @import("compat.zig");
const shape = @import("shape.zig");
const text = @import("text.zig");

/// Has the size and alignment of `T`, so every offset is kept. `field` is the field's path, and
/// `shared_by` a function that passes its container by pointer.
pub fn Sealed(comptime T: type, comptime field: []const u8, comptime shared_by: []const u8) type {
    const Thin = if (@typeInfo(T) == .optional) std.meta.Child(T) else T;
    const is_address = @typeInfo(Thin) == .pointer and @sizeOf(T) == @sizeOf(usize);
    // The compiler's own error for a wrong use shows these names and arguments, so they hold the fix.
    return if (is_address)
        @"Sealed pointer: read it with .get(), and write it with .init(value)"(T, field, shared_by)
    else
        @"Sealed field: read it with .get(), and write it with .init(value)"(T, field, shared_by);
}

/// Extern, because an address may be a field of an extern struct.
fn @"Sealed pointer: read it with .get(), and write it with .init(value)"(comptime T: type, comptime field: []const u8, comptime shared_by: []const u8) type {
    return extern struct {
        library_owned: usize,

        pub const ApigenSealed = T;
        pub const init = Accessors(@This(), field, shared_by).init;
        pub const get = Accessors(@This(), field, shared_by).get;
        pub const set = Accessors(@This(), field, shared_by).set;
    };
}

fn @"Sealed field: read it with .get(), and write it with .init(value)"(comptime T: type, comptime field: []const u8, comptime shared_by: []const u8) type {
    return struct {
        /// A union without a tag, so that generic code such as `{any}` does not look inside.
        library_owned: union { value: T },

        pub const ApigenSealed = T;
        pub const init = Accessors(@This(), field, shared_by).init;
        pub const get = Accessors(@This(), field, shared_by).get;
        pub const set = Accessors(@This(), field, shared_by).set;
        pub const ptr = Accessors(@This(), field, shared_by).ptr;
    };
}

fn Accessors(comptime Self: type, comptime field: []const u8, comptime shared_by: []const u8) type {
    const T = Self.ApigenSealed;
    return struct {
        /// Has the library translate `value`. At compile time, `value` must need no translation.
        fn init(value: T) Self {
            if (@inComptime()) {
                if (!isPortable(T, value)) @compileError("`" ++ field ++ "` is shared by pointer with `" ++ shared_by ++
                    "`, so the library must translate this value. Call `.init(value)` at run time.");
                return .{ .library_owned = if (@FieldType(Self, "library_owned") == usize) 0 else .{ .value = value } };
            }
            var sealed: Self = undefined;
            set(&sealed, value);
            return sealed;
        }

        /// A translated copy of the value.
        fn get(sealed: *const Self) T {
            return call(signatures.get, field ++ ".get", .{sealed});
        }

        fn set(sealed: *Self, value: T) void {
            call(signatures.set, field ++ ".set", .{ sealed, value });
        }

        /// The `Reader` or `Writer` that the field is.
        fn ptr(sealed: *Self) *T {
            return call(signatures.ptr, field ++ ".ptr", .{sealed});
        }

        const signatures = Served(T);
    };
}

/// The library's half of the accessors.
pub fn Served(comptime T: type) type {
    return struct {
        pub fn get(field: *const anyopaque) T {
            return @as(*align(1) const T, @ptrCast(field)).*;
        }

        pub fn set(field: *anyopaque, value: T) void {
            @as(*align(1) T, @ptrCast(field)).* = value;
        }

        pub fn ptr(field: *anyopaque) *T {
            return @ptrCast(@alignCast(field));
        }
    };
}

/// Whether this particular value, such as a null, holds nothing that is valid in one binary only.
pub fn isPortable(comptime T: type, comptime value: T) bool {
    @setEvalBranchQuota(text.quota);
    if (shape.isSealed(T)) return true;
    return switch (@typeInfo(T)) {
        .error_set => false,
        .pointer => |info| info.size == .slice and value.len == 0 or info.child == u8,
        .optional => |info| isPortable(info.child, value orelse return true),
        .error_union => |info| isPortable(info.payload, value catch return false),
        .array => |info| for (value) |element| {
            if (!isPortable(info.child, element)) break false;
        } else true,
        .@"struct" => for (compat.fields(T)) |member| {
            if (!isPortable(member.type, @field(value, member.name))) break false;
        } else true,
        .@"union" => |info| if (info.tag_type == null) !shape.contents(T).side_bound else switch (value) {
            inline else => |payload| isPortable(@TypeOf(payload), payload),
        },
        else => true,
    };
}

test "sealing keeps the layout" {
    inline for (.{ std.mem.Allocator, ?anyerror, anyerror!u64, *std.Io.Writer, std.Io.Reader, [3]error{A} }) |T| {
        try std.testing.expectEqual(@sizeOf(T), @sizeOf(Sealed(T, "field", "function")));
        try std.testing.expectEqual(@alignOf(T), @alignOf(Sealed(T, "field", "function")));
    }
}
