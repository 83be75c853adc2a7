//! Which pointers to Zig code cross as they are, with no bridge. By default none do. With `--like-builds` both sides call
//! functions in the same way, and in `static_api` they also share their errors and their `std`.
const std = @import("std");
const aliases = @import("../bridge/aliases.zig");
const collections = @import("../base/collections.zig");
const compat = @import("../base/compat.zig");
const library = @import("../library.zig");
const shape = @import("shape.zig");
const text = @import("../base/text.zig");

pub const Likeness = enum { any_builds, like_builds, one_binary };

pub const likeness: Likeness =
    if (library.link.is_static) .one_binary else if (library.like_builds) .like_builds else .any_builds;

/// Whether a pointer to a function, a vtable or a stream crosses without a bridge.
pub fn crossesAsItIs(comptime Pointer: type) bool {
    // A declaration uses none of the caller's branch quota.
    return likeness != .any_builds and !struct {
        const is_translated = text.unbounded(needsTranslation, .{ Pointer, likeness });
    }.is_translated;
}

/// Whether a `Start` holds, or passes to a function, a value that would mean something else on the other side. The
/// search looks inside sealed fields, because the probe uses this answer to decide what to seal.
pub fn needsTranslation(comptime Start: type, comptime sides: Likeness) bool {
    var found: collections.TypeSet = .{};
    var index = found.add(Start);
    while (index < found.keys.len) : (index += 1) {
        const T = shape.Unsealed(found.at(index));
        if (shape.opaquePath(T) != null) continue;
        if (shape.isStream(T) or T == std.Io or T == *const std.Io.VTable) {
            if (sides == .one_binary) continue else return true;
        }
        switch (compat.infoOf(T)) {
            .error_set => if (sides != .one_binary) return true,
            .error_union => |info| _ = if (sides != .one_binary) return true else found.add(info.payload),
            inline .optional, .array => |info| _ = found.add(info.child),
            .@"struct", .@"union" => for (shape.runtimeFields(T)) |field| {
                if (!shape.isScalar(field.type)) _ = found.add(field.type);
            },
            .pointer => |info| if (shape.FunctionOf(T)) |Function| {
                if (@typeInfo(Function).@"fn".is_generic) return true;
                for (compat.parameters(Function) ++ [1]type{compat.ResultOf(Function)}) |Passed| {
                    if (mayHoldAlias(Passed)) return true;
                    _ = found.add(Passed);
                }
            } else if (shape.mayBeVTable(T)) {
                _ = found.add(info.child);
            } else if (sides != .one_binary and info.size == .one and holdsStream(info.child)) return true,
            else => {},
        }
    }
    return false;
}

/// Only a bridge can swap the consumer's address of a function or a constant for the library's.
fn mayHoldAlias(comptime T: type) bool {
    if (!aliases.has_any or shape.opaquePath(T) != null or shape.isStream(T)) return false;
    return switch (compat.infoOf(shape.Unsealed(T))) {
        .pointer => aliases.mayBeOne(shape.Unsealed(T)),
        inline .optional, .array => |info| mayHoldAlias(info.child),
        .error_union => |info| mayHoldAlias(info.payload),
        .@"struct", .@"union" => for (shape.runtimeFields(shape.Unsealed(T))) |field| {
            if (mayHoldAlias(field.type)) break true;
        } else false,
        else => false,
    };
}

/// As `shape.holdsStream`, but a sealed stream counts too.
fn holdsStream(comptime Held: type) bool {
    const T = shape.Unsealed(Held);
    if (shape.isStream(T) or T == *std.Io.Writer or T == *std.Io.Reader) return true;
    if (shape.kindOf(T) == .optional) return holdsStream(std.meta.Child(T));
    if (shape.kindOf(T) != .@"struct" or shape.opaquePath(T) != null) return false;
    for (shape.runtimeFields(T)) |field| if (holdsStream(field.type)) return true;
    return false;
}

test needsTranslation {
    @setEvalBranchQuota(100_000);
    const Visitor = struct { visit: *const fn (@This(), u32) void };
    inline for (.{ std.mem.Allocator, std.Random, std.StringHashMap(u32), Visitor, ?*const fn ([]u8) bool }) |T|
        try std.testing.expect(comptime !needsTranslation(T, .like_builds));
    inline for (.{ std.Io, *std.Io.Writer, *const fn () error{Lost}!void, *const fn (*std.Io.Writer.Allocating) void }) |T| {
        try std.testing.expect(comptime needsTranslation(T, .like_builds));
        try std.testing.expect(comptime !needsTranslation(T, .one_binary));
    }
}
