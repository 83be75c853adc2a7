//! Answers the generator's questions about a library. Each answer is a compile error that starts
//! with `apigen-report`, so the probe needs no code generation and works for any target.
const std = @import("std");
const builtin = @import("builtin");
const root = @import("root");
const compat = @import("compat.zig");
const convention = @import("convention.zig");
const fingerprint = @import("fingerprint.zig");
const isPortable = @import("sealed.zig").isPortable;
const shape = @import("shape.zig");
const text = @import("text.zig");

/// In a type of its own, so that the caller goes on and a repeated answer is given once.
fn Report(comptime words: []const u8) type {
    return struct {
        comptime {
            @compileError("apigen-report " ++ words);
        }
    };
}

fn report(comptime kind: []const u8, comptime subject: usize, comptime rest: []const u8) void {
    _ = Report(kind ++ " " ++ text.decimal(subject) ++ " " ++ rest);
}

pub fn finish() void {
    report("target", 0, @tagName(builtin.cpu.arch) ++ " " ++ @tagName(builtin.os.tag));
}

fn names(comptime Set: type) []const u8 {
    var all: []const u8 = "";
    for (compat.errorNames(Set) orelse return "%any") |name| all = all ++ text.escape(name) ++ " ";
    return all;
}

/// Stands for a variable in the questions below.
pub const addressOf = @import("exports.zig").addressOf;

/// Does it compile, and which types does it share by pointer?
pub fn survey(comptime id: usize, comptime function: anytype) void {
    @setEvalBranchQuota(text.quota);
    if (isComptimeOnly(@TypeOf(function))) return report("comptime", id, "");
    _ = &function;
    _ = Visit(@TypeOf(function), false);
}

fn isComptimeOnly(comptime Function: type) bool {
    if (@typeInfo(Function).@"fn".is_generic) return true;
    for (compat.parameters(Function) ++ .{convention.ResultOf(Function)}) |T| {
        if (shape.contents(T).comptime_only) return true;
    }
    return false;
}

/// What is its inferred error set?
pub fn errors(comptime id: usize, comptime function: anytype) void {
    @setEvalBranchQuota(text.quota);
    if (isComptimeOnly(@TypeOf(function))) return;
    report("errors", id, names(@typeInfo(convention.ResultOf(@TypeOf(function))).error_union.error_set));
}

/// Can it cross?
pub fn check(comptime id: usize, comptime function: anytype) void {
    @setEvalBranchQuota(text.quota);
    const Function = convention.Signature(@TypeOf(function), convention.ResultOf(@TypeOf(function)));
    if (fingerprint.Of(Function).fault) |fault| report("fault", id, text.escape(fault.explanation()));
    _ = Visit(@TypeOf(function), false);
}

/// Does this field's default need no translation?
pub fn default(comptime id: usize, comptime T: type, comptime name: []const u8) void {
    @setEvalBranchQuota(text.quota);
    if (seals(T, name) and isPortable(@FieldType(T, name), compat.defaultValue(T, name).?.*)) report("portable", id, "");
}

fn sealableIndex(comptime T: type) ?usize {
    return std.mem.findScalar(type, &root.apigen_sealable, T);
}

fn Visit(comptime T: type, comptime shared: bool) type {
    return struct {
        comptime {
            @setEvalBranchQuota(text.quota);
            visit(T, shared);
        }
    };
}

fn visit(comptime T: type, comptime shared: bool) void {
    if (shape.opaquePath(T) != null or shape.isSealed(T) or shape.isStream(T) or T == std.Io) return;
    switch (@typeInfo(T)) {
        .error_set => report("names", 0, names(T)),
        .error_union => |info| _ = .{ Visit(info.error_set, shared), Visit(info.payload, shared) },
        inline .optional, .array => |info| _ = Visit(info.child, shared),
        .pointer => |info| _ = Visit(info.child, shape.pointerKind(T) == .data),
        .@"fn" => |info| if (!info.is_generic) for (compat.parameters(T) ++ .{convention.ResultOf(T)}) |Part| {
            _ = Visit(Part, shared);
        },
        .@"struct", .@"union" => {
            const index = sealableIndex(T);
            if (shared) if (index) |id| report("shared", id, "");
            for (compat.fields(T)) |field| {
                if (field.is_comptime) continue;
                if (seals(T, field.name)) report("sealed", index.?, text.escape(field.name) ++ if (shape.isStream(field.type)) " stream" else "");
                // A type of the library seals the whole field, so the types inside that need not seal theirs.
                _ = Visit(field.type, shared and index == null);
            }
        },
        else => {},
    }
}

pub fn seals(comptime T: type, comptime name: []const u8) bool {
    if (isShared(T)) return leaks(@FieldType(T, name));
    // A stream cannot be translated even by value, so its bytes stay the library's.
    return sealableIndex(T) != null and holdsStream(@FieldType(T, name));
}

/// By value, and outside the library's own types, which seal it themselves.
fn holdsStream(comptime T: type) bool {
    if (shape.isStream(T)) return true;
    return switch (@typeInfo(T)) {
        inline .optional, .array => |info| holdsStream(info.child),
        .@"struct", .@"union" => sealableIndex(T) == null and !shape.isSealed(T) and for (compat.fields(T)) |field| {
            if (holdsStream(field.type)) break true;
        } else false,
        else => false,
    };
}

fn isShared(comptime T: type) bool {
    return std.mem.findScalar(usize, &root.apigen_shared, sealableIndex(T) orelse return false) != null;
}

/// Whether `Start` holds or leads to something side-bound that no type of the library seals.
fn leaks(comptime Start: type) bool {
    var found: []const type = &.{Start};
    var index: usize = 0;
    while (index < found.len) : (index += 1) {
        const T = found[index];
        if (shape.opaquePath(T) != null or shape.isSealed(T) or isShared(T)) continue;
        var next: []const type = &.{};
        switch (@typeInfo(T)) {
            .error_set, .error_union => return true,
            .pointer => |info| next = if (shape.FunctionOf(T) != null) return true else &.{info.child},
            inline .optional, .array => |info| next = &.{info.child},
            .@"struct", .@"union" => for (compat.fields(T)) |field| {
                if (!field.is_comptime) next = next ++ .{field.type};
            },
            else => {},
        }
        for (next) |Next| {
            if (std.mem.findScalar(type, found, Next) == null) found = found ++ .{Next};
        }
    }
    return false;
}
