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
    @setEvalBranchQuota(text.quota);
    report("target", 0, @tagName(builtin.cpu.arch) ++ " " ++ @tagName(builtin.os.tag));
    for (root.apigen_signatures) |entry| _ = Checked(entry orelse continue);
}

fn names(comptime Set: type) []const u8 {
    var all: []const u8 = "";
    for (compat.errorNames(Set) orelse return "%any") |name| all = all ++ text.escape(name) ++ " ";
    return all;
}

/// Stands for a variable in the questions below.
pub const addressOf = @import("exports.zig").addressOf;

/// Does it compile?
pub fn survey(comptime id: usize, comptime function: anytype) void {
    @setEvalBranchQuota(text.quota);
    if (isComptimeOnly(@TypeOf(function))) return report("comptime", id, "");
    _ = &function;
}

/// Do the types that it reaches compile?
pub fn types(comptime _: usize, comptime T: type) void {
    @setEvalBranchQuota(text.quota);
    if (@typeInfo(T) == .@"fn" and !isComptimeOnly(T)) _ = sharedFrom(&.{T});
}

fn isComptimeOnly(comptime Function: type) bool {
    if (@typeInfo(Function).@"fn".is_generic) return true;
    for (compat.parameters(Function)) |T| if (needsComptime(T)) return true;
    return needsComptime(convention.ResultOf(Function));
}

/// `shape.contents` would say, but it asks what is sealed, which is not known yet.
fn needsComptime(comptime T: type) bool {
    if (shape.opaquePath(T) != null) return false;
    return switch (@typeInfo(T)) {
        .void, .noreturn, .bool, .int, .float, .vector, .error_set, .pointer => false,
        .@"enum" => |info| needsComptime(info.tag_type),
        .error_union => |info| needsComptime(info.payload),
        inline .array, .optional => |info| needsComptime(info.child),
        .@"struct", .@"union" => for (compat.fields(T)) |field| {
            if (!field.is_comptime and needsComptime(field.type)) break true;
        } else false,
        else => true,
    };
}

/// What is its inferred error set?
pub fn errors(comptime id: usize, comptime function: anytype) void {
    @setEvalBranchQuota(text.quota);
    if (isComptimeOnly(@TypeOf(function))) return report("comptime", id, "");
    report("errors", id, names(@typeInfo(convention.ResultOf(@TypeOf(function))).error_union.error_set));
}

pub const Signature = struct { id: usize, type: type };

/// Can it cross? The result is an entry for the root's list of signatures.
pub fn check(comptime id: usize, comptime function: anytype, comptime has_inferred_errors: bool) ?Signature {
    @setEvalBranchQuota(text.quota);
    if (isComptimeOnly(@TypeOf(function))) return null;
    const Result = convention.ResultOf(@TypeOf(function));
    return .{ .id = id, .type = convention.Signature(@TypeOf(function), if (has_inferred_errors) error{}!@typeInfo(Result).error_union.payload else Result) };
}

fn Checked(comptime signature: Signature) type {
    return struct {
        comptime {
            @setEvalBranchQuota(text.quota);
            if (fingerprint.Of(signature.type).fault) |fault| report("fault", signature.id, text.escape(fault.explanation()));
            _ = Visit(signature.type);
        }
    };
}

/// Does this field's default need no translation?
pub fn default(comptime id: usize, comptime T: type, comptime name: []const u8) void {
    @setEvalBranchQuota(text.quota);
    if (seals(T, name) and isPortable(@FieldType(T, name), compat.defaultValue(T, name).?.*)) report("portable", id, "");
}

fn sealableIndex(comptime T: type) ?usize {
    return std.mem.findScalar(type, &root.apigen_sealable, T);
}

/// Reports the error names and the sealed fields that `T` reaches.
fn Visit(comptime T: type) type {
    return struct {
        comptime {
            @setEvalBranchQuota(text.quota);
            if (@typeInfo(T) == .error_set) report("names", 0, names(T));
            if (sealableIndex(T)) |index| for (compat.fields(T)) |field| {
                if (!field.is_comptime and seals(T, field.name)) report("sealed", index, text.escape(field.name) ++ if (shape.isStream(field.type)) " stream" else "");
            };
            for (partsOf(.{ .type = T, .is_shared = false })) |part| _ = Visit(part.type);
        }
    };
}

const Part = struct { type: type, is_shared: bool };

fn partsOf(comptime whole: Part) []const Part {
    const T = whole.type;
    if (shape.opaquePath(T) != null or shape.isSealed(T) or shape.isStream(T) or T == std.Io) return &.{};
    var inner: []const type = &.{};
    var is_shared = whole.is_shared;
    switch (@typeInfo(T)) {
        .error_union => |info| inner = &.{ info.error_set, info.payload },
        inline .optional, .array => |info| inner = &.{info.child},
        .pointer => |info| {
            inner = &.{info.child};
            is_shared = shape.FunctionOf(T) == null and !(T == *const info.child and isUnsealedVTable(info.child));
        },
        .@"fn" => |info| if (!info.is_generic) {
            inner = compat.parameters(T) ++ .{convention.ResultOf(T)};
        },
        .@"struct", .@"union" => {
            for (compat.fields(T)) |field| {
                if (!field.is_comptime) inner = inner ++ .{field.type};
            }
            // A type of the library seals the whole field, so the types inside that need not seal theirs.
            is_shared = is_shared and sealableIndex(T) == null;
        },
        else => {},
    }
    var parts: []const Part = &.{};
    for (inner) |Inner| parts = parts ++ .{Part{ .type = Inner, .is_shared = is_shared }};
    return parts;
}

/// `shape.isVTable` before anything is sealed.
fn isUnsealedVTable(comptime T: type) bool {
    if (@typeInfo(T) != .@"struct" or shape.opaquePath(T) != null or shape.isSealed(T)) return false;
    const erased: []const type = &.{ *anyopaque, ?*anyopaque, *const anyopaque, ?*const anyopaque };
    var functions: usize = 0;
    var takes_context = false;
    var holds_context = false;
    for (compat.fields(T)) |field| {
        holds_context = holds_context or std.mem.findScalar(type, erased, field.type) != null;
        const Function = shape.FunctionOf(field.type) orelse continue;
        if (@typeInfo(Function).@"fn".is_generic) return false;
        const parameters = compat.parameters(Function);
        functions += 1;
        takes_context = takes_context or (parameters.len > 0 and std.mem.findScalar(type, erased, parameters[0]) != null);
    }
    if (functions == 0) return false;
    return functions == compat.fields(T).len or (takes_context and !holds_context) or
        std.ascii.endsWithIgnoreCase(shape.declaredName(T), "vtable");
}

/// The types that `functions` reach behind a pointer.
fn sharedFrom(comptime functions: []const type) []const type {
    var found: [2][]const type = .{ functions, &.{} };
    var done: [2]usize = .{ 0, 0 };
    while (done[0] < found[0].len or done[1] < found[1].len) {
        const side = @intFromBool(done[0] == found[0].len);
        done[side] += 1;
        for (partsOf(.{ .type = found[side][done[side] - 1], .is_shared = side == 1 })) |part| {
            const list = &found[@intFromBool(part.is_shared)];
            if (std.mem.findScalar(type, list.*, part.type) == null) list.* = list.* ++ .{part.type};
        }
    }
    return found[1];
}

const shared: []const type = shared: {
    @setEvalBranchQuota(text.quota);
    var functions: []const type = &.{};
    for (root.apigen_signatures) |entry| functions = functions ++ .{(entry orelse continue).type};
    break :shared sharedFrom(functions);
};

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
    return sealableIndex(T) != null and std.mem.findScalar(type, shared, T) != null;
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
