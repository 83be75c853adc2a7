//! Names a function's symbol after everything that its signature reaches: `NAME.v1_HASH` or `NAME.v2_HASH`.
//!
//! A function that crosses as it did in wire 1 keeps the hash that it had there, so consumers that were linked
//! then still find it.
const std = @import("std");
const compat = @import("../base/compat.zig");
const describe = @import("describe.zig");
const descriptions = @import("description.zig");
const heads = @import("heads.zig");
const faults = @import("fault.zig");
const graph = @import("graph.zig");
const library = @import("../library.zig");
const Member = @import("record.zig").Member;
const v1_hash = @import("v1_hash.zig");
const Record = @import("record.zig").Record;
const text = @import("../base/text.zig");

pub const wire_version = 2;

/// The suffix of a `.v2_HASH` symbol that depends on the build. The system's loader reports only the name of a missing
/// symbol, so the name carries the advice.
const like_builds_hint = ".needs-like-builds-or-debug_consumers";

/// A symbol without its fingerprint. Empty for one that has none.
pub fn nameIn(symbol: []const u8) []const u8 {
    const hashed = std.mem.cutSuffix(u8, symbol, like_builds_hint) orelse symbol;
    const name = hashed[0..hashed.len -| (".v2_".len + 16)];
    return if (std.mem.startsWith(u8, hashed[name.len..], ".v")) name else "";
}

pub fn hasLikeBuildsHint(symbol: []const u8) bool {
    return std.mem.endsWith(u8, symbol, like_builds_hint);
}

pub const Fingerprint = struct {
    record: *const Record,
    /// The hash of wire 2.
    id: comptime_int,
    traits: descriptions.Traits,

    pub fn fault(comptime fingerprint: Fingerprint) ?faults.Fault {
        return if (fingerprint.traits.has_fault) faults.nearest(fingerprint.record) else null;
    }

    /// Whether a consumer that was linked against wire 1 no longer finds the function.
    pub fn needsWire2(comptime fingerprint: Fingerprint) bool {
        return fingerprint.traits.needs_wire_2 or !v1_hash.fits(fingerprint.record);
    }

    /// The name under which the function is exported and imported. A type that cannot cross stops the compilation here.
    pub fn symbol(comptime fingerprint: Fingerprint, comptime name: []const u8) [:0]const u8 {
        // Within one binary everything can cross.
        if (library.link.is_static) return name ++ (".v2_" ++ text.hex(fingerprint.id));
        if (fingerprint.traits.has_fault) @compileError(fingerprint.fault().?.message(name));
        if (!fingerprint.traits.needs_wire_2) {
            if (v1_hash.hashOf(fingerprint.record)) |hash| return name ++ (".v1_" ++ text.hex(hash));
        }
        const hashed = name ++ (".v2_" ++ text.hex(fingerprint.id));
        return if (fingerprint.traits.needs_like_builds) hashed ++ like_builds_hint else hashed;
    }
};

pub fn of(comptime Function: type) Fingerprint {
    const cannot_cross = @typeInfo(Function).@"fn".is_generic or compat.functionAttributes(Function).varargs;
    if (cannot_cross) return .{ .record = describe.of(Function, .value).record, .id = 0, .traits = .{ .has_fault = true } };
    return ofSignature(compat.parameters(Function), compat.ResultOf(Function));
}

/// This function runs for each function of an API, so it leaves as much as it can to memoized calls.
pub fn ofSignature(comptime parameters: []const type, comptime Result: type) Fingerprint {
    const start = ofParameters(parameters);
    const result = part("result", Result);
    const members = start.members ++ result.members;
    return Fingerprint{
        .record = &Record{
            .type_name = null,
            .head = "fn",
            .position = .value,
            .members = members.ptr,
            .member_count = members.len,
        },
        .id = text.mix(start.id, result.id),
        .traits = start.traits.with(result.traits),
    };
}

/// The traits of a signature, which cost far less to compute than its whole fingerprint.
pub fn traitsOf(comptime parameters: []const type, comptime Result: type) descriptions.Traits {
    var traits = summaryOf(Result).traits;
    for (parameters) |T| traits = traits.with(summaryOf(T).traits);
    return traits;
}

fn summaryOf(comptime T: type) graph.Summary {
    return graph.summarize(describe.ofValue(T, .value));
}

/// Some of a signature's types.
const Part = struct { members: []const Member, id: comptime_int, traits: descriptions.Traits };

/// Adds one parameter at a time. The methods of one type start with the same parameters, and share the memoized calls.
fn ofParameters(comptime parameters: []const type) Part {
    var all = Part{ .members = &.{}, .id = 0, .traits = .none };
    for (parameters) |T| all = withParameter(all, T);
    return all;
}

fn withParameter(comptime before: Part, comptime T: type) Part {
    const last = part(heads.parameterStep(before.members.len + 1), T);
    return Part{
        .members = before.members ++ last.members,
        .id = text.mix(before.id, last.id),
        .traits = before.traits.with(last.traits),
    };
}

fn part(comptime step: [:0]const u8, comptime T: type) Part {
    const member = Member{ .role = .step, .name = step, .record = describe.ofValue(T, .value).record };
    return Part{ .members = &[1]Member{member}, .id = summaryOf(T).id, .traits = summaryOf(T).traits };
}

fn same(comptime A: type, comptime B: type) bool {
    @setEvalBranchQuota(text.quota);
    return comptime std.mem.eql(u8, of(A).symbol("f"), of(B).symbol("f"));
}

test "a fingerprint follows structure, and not the names of types" {
    const A = struct { value: u32, next: ?*@This() };
    const B = struct { value: u32, next: ?*@This() };
    const Renamed = struct { count: u32, next: ?*@This() };
    try std.testing.expect(same(fn (*A) void, fn (*B) void));
    try std.testing.expect(!same(fn (*A) void, fn (*Renamed) void));
    try std.testing.expect(same(fn () error{ A, B }, fn () error{ B, A }));
    try std.testing.expect(!same(fn () error{ A, B }, fn () error{A}));
}

test nameIn {
    try std.testing.expectEqualStrings("lib.f", nameIn("lib.f.v1_0123456789abcdef"));
    try std.testing.expectEqualStrings("lib.f", nameIn("lib.f.v2_0123456789abcdef" ++ like_builds_hint));
    try std.testing.expectEqualStrings("", nameIn("exact"));
}

test "a fault has the path to its field" {
    @setEvalBranchQuota(text.quota);
    const Report = struct { parent: ?*@This(), causes: []const error{Lost} };
    try std.testing.expectEqualStrings(
        "parameter 2.causes[i]",
        comptime of(fn (u8, struct { causes: []const error{Lost} }) void).fault().?.path,
    );
    try std.testing.expectEqualStrings("result.*.causes[i]", comptime of(fn () *Report).fault().?.path);
}
