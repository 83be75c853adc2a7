//! A sealed field is one that both sides see through a pointer, but whose value is valid in the library only. The API
//! gives the field a type of the same layout, whose accessors call the library to translate the value.
const std = @import("std");
const arity = @import("calls/arity.zig");
const call = @import("calls/call.zig").call;
const compat = @import("base/compat.zig");
const library = @import("library.zig");
const shape = @import("types/shape.zig");
const text = @import("base/text.zig");

/// The type that replaces `T` in the API. It has the size and alignment of `T`, so every offset is kept. `field` is the
/// field's path, and `shared_by` names a function that passes the field's container by pointer.
pub fn Sealed(comptime T: type, comptime field: []const u8, comptime shared_by: []const u8) type {
    // A struct may have hundreds of sealed fields.
    @setEvalBranchQuota(text.quota);
    const Unwrapped = if (@typeInfo(T) == .optional) std.meta.Child(T) else T;
    const is_address = @typeInfo(Unwrapped) == .pointer and @sizeOf(T) == @sizeOf(usize);
    // When code misuses a sealed field, the compiler's error shows the name and the arguments of the function that made
    // the type. The four functions below are therefore named after the fix.
    const flag_helps = @hasField(library.PlainWithLikeBuilds, field);
    if (is_address) return if (flag_helps)
        @"Sealed pointer: read it with .get(), and write it with .init(value). Or generate with --like-builds"(
            T,
            field,
            shared_by,
        )
    else
        @"Sealed pointer: read it with .get(), and write it with .init(value)"(T, field, shared_by);
    return if (flag_helps)
        @"Sealed field: change it through .ptr(), read a copy with .get(), and write it with .init(value). Or generate with --like-builds"(
            T,
            field,
            shared_by,
        )
    else
        @"Sealed field: change it through .ptr(), read a copy with .get(), and write it with .init(value)"(
            T,
            field,
            shared_by,
        );
}

/// Extern, because an address may be a field of an extern struct.
fn @"Sealed pointer: read it with .get(), and write it with .init(value)"(
    comptime T: type,
    comptime field: []const u8,
    comptime shared_by: []const u8,
) type {
    return extern struct {
        library_owned: ?*const anyopaque,

        pub const ApigenSealed = T;
        pub const init = Accessors(@This(), field, shared_by).init;
        pub const get = Accessors(@This(), field, shared_by).get;
        pub const set = Accessors(@This(), field, shared_by).set;
        pub const ptr = Accessors(@This(), field, shared_by).ptr;
        pub const default = Accessors(@This(), field, shared_by).default;
        pub const defaultOfLibrary = Accessors(@This(), field, shared_by).defaultOfLibrary;
    };
}

fn @"Sealed pointer: read it with .get(), and write it with .init(value). Or generate with --like-builds"(
    comptime T: type,
    comptime field: []const u8,
    comptime shared_by: []const u8,
) type {
    return extern struct {
        library_owned: ?*const anyopaque,

        pub const ApigenSealed = T;
        pub const init = Accessors(@This(), field, shared_by).init;
        pub const get = Accessors(@This(), field, shared_by).get;
        pub const set = Accessors(@This(), field, shared_by).set;
        pub const ptr = Accessors(@This(), field, shared_by).ptr;
        pub const default = Accessors(@This(), field, shared_by).default;
        pub const defaultOfLibrary = Accessors(@This(), field, shared_by).defaultOfLibrary;
    };
}

fn @"Sealed field: change it through .ptr(), read a copy with .get(), and write it with .init(value)"(
    comptime T: type,
    comptime field: []const u8,
    comptime shared_by: []const u8,
) type {
    return struct {
        library_owned: Hidden(T),

        pub const ApigenSealed = T;
        pub const init = Accessors(@This(), field, shared_by).init;
        pub const get = Accessors(@This(), field, shared_by).get;
        pub const set = Accessors(@This(), field, shared_by).set;
        pub const ptr = Accessors(@This(), field, shared_by).ptr;
    };
}

fn @"Sealed field: change it through .ptr(), read a copy with .get(), and write it with .init(value). Or generate with --like-builds"(
    comptime T: type,
    comptime field: []const u8,
    comptime shared_by: []const u8,
) type {
    return struct {
        library_owned: Hidden(T),

        pub const ApigenSealed = T;
        pub const init = Accessors(@This(), field, shared_by).init;
        pub const get = Accessors(@This(), field, shared_by).get;
        pub const set = Accessors(@This(), field, shared_by).set;
        pub const ptr = Accessors(@This(), field, shared_by).ptr;
    };
}

/// A union without a tag, so that generic code such as `{any}` does not look inside.
fn Hidden(comptime T: type) type {
    return union { value: T };
}

fn Accessors(comptime Self: type, comptime field: []const u8, comptime shared_by: []const u8) type {
    const T = Self.ApigenSealed;
    return struct {
        const is_address = @FieldType(Self, "library_owned") == ?*const anyopaque;

        /// Has the library translate `value`. At compile time it can hold callbacks, but no error and no stream.
        fn init(value: T) Self {
            if (@inComptime()) {
                const owned = constant(value);
                return .{ .library_owned = if (is_address) @ptrCast(owned) else .{ .value = owned } };
            }
            var sealed: Self = undefined;
            set(&sealed, value);
            return sealed;
        }

        fn constant(comptime value: T) T {
            @setEvalBranchQuota(text.quota);
            const constants = library.parts.constants;
            const has_callbacks = constants.hasCallbacks(T, value);
            const is_compared = has_callbacks and @hasField(library.ComparedField, field);
            const obstacle = if (is_compared)
                "a callback of a type that the library compares with a function of its own"
            else
                constants.obstacleIn(T, value);
            if (obstacle) |held| @compileError("`" ++ field ++ "` is shared by pointer with `" ++ shared_by ++
                "`, and this value holds " ++ held ++
                ", so the library must translate it. Call `.init(value)` at run time.");
            return if (has_callbacks) constants.Translated(Self, value, false).for_library else value;
        }

        /// For a default that is a callback. Unlike `init`, it does not look at the callback's parameters.
        fn default(comptime callback: T) Self {
            if (library.link.is_static) return .{ .library_owned = callback };
            return .{ .library_owned = library.parts.constants.Translated(Self, callback, true).for_library };
        }

        /// For a default that is a function which the API does not have.
        fn defaultOfLibrary() Self {
            const Function = shape.FunctionOf(T).?;
            const Default = struct {
                fn fetch() T {
                    return call(fetch, field ++ ".default", .{});
                }

                fn run(_: void, arguments: @Tuple(compat.parameters(Function))) compat.ResultOf(Function) {
                    return @call(.auto, @as(?*const Function, fetch()).?, arguments);
                }
            };
            return default(arity.define(compat.parameters(Function), compat.ResultOf(Function), .auto, Default.run, {}));
        }

        /// A translated copy of the value. Changing a copy of a container leaves the original with freed memory.
        fn get(sealed: *const Self) T {
            if (@inComptime()) {
                const value: T = if (!is_address)
                    sealed.library_owned.value
                else if (sealed.library_owned) |address|
                    @ptrCast(@alignCast(@constCast(address)))
                else
                    null;
                if (library.parts.constants.hasCallbacks(T, value)) {
                    @compileError("`" ++ field ++ "` holds a callback for the library, so it can be read only at run time.");
                }
                return value;
            }
            return call(signatures.get, field ++ ".get", .{sealed});
        }

        fn set(sealed: *Self, value: T) void {
            call(signatures.set, field ++ ".set", .{ sealed, value });
        }

        /// The library's own value. Unless that is a `Reader` or a `Writer`, this needs like builds.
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

test "sealing keeps the layout" {
    inline for (.{ std.mem.Allocator, ?anyerror, anyerror!u64, *std.Io.Writer, std.Io.Reader, [3]error{A} }) |T| {
        try std.testing.expectEqual(@sizeOf(T), @sizeOf(Sealed(T, "field", "function")));
        try std.testing.expectEqual(@alignOf(T), @alignOf(Sealed(T, "field", "function")));
    }
}
