//! Names a function's symbol after everything that its signature reaches: `NAME.v1_HASH` or `NAME.v2_HASH`.
//!
//! A function that crosses as it did in wire 1 keeps the hash that it had there, so consumers that were linked
//! then still find it.
const std = @import("std");
const describe = @import("describe.zig");
const faults = @import("fault.zig");
const graph = @import("graph.zig");
const numbered = @import("numbered.zig");
const Record = @import("record.zig").Record;
const text = @import("../base/text.zig");

pub const wire_version = 2;

/// The length of `.v2_HASH`.
pub const ending_length = ".v2_".len + 16;

pub fn recordOf(comptime Function: type) *const Record {
    return describe.of(Function, .value).record;
}

pub fn faultOf(comptime Function: type) ?faults.Fault {
    return if (summaryOf(Function).traits & describe.has_fault == 0) null else faults.nearest(recordOf(Function));
}

fn summaryOf(comptime Function: type) graph.Summary {
    return graph.summarize(describe.of(Function, .value));
}

/// Whether a consumer that was linked against wire 1 no longer finds the function.
pub fn needsWire2(comptime Function: type) bool {
    return summaryOf(Function).traits & describe.needs_wire_2 != 0 or !numbered.fits(recordOf(Function));
}

/// The name under which `Function` is exported and imported. A type that cannot cross stops the
/// compilation here.
pub fn symbol(comptime name: []const u8, comptime Function: type) [:0]const u8 {
    const summary = summaryOf(Function);
    if (summary.traits & describe.has_fault != 0) @compileError(faultOf(Function).?.message(name));
    if (summary.traits & describe.needs_wire_2 == 0) if (numbered.hashOf(recordOf(Function))) |hash| return name ++ (".v1_" ++ text.hex(hash));
    return name ++ (".v2_" ++ text.hex(summary.id));
}

fn same(comptime A: type, comptime B: type) bool {
    @setEvalBranchQuota(text.quota);
    return comptime std.mem.eql(u8, symbol("f", A), symbol("f", B));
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

test "a fault has the path to its field" {
    @setEvalBranchQuota(text.quota);
    const Report = struct { parent: ?*@This(), causes: []const error{Lost} };
    try std.testing.expectEqualStrings("parameter 2.causes[i]", comptime faultOf(fn (u8, struct { causes: []const error{Lost} }) void).?.path);
    try std.testing.expectEqualStrings("result.*.causes[i]", comptime faultOf(fn () *Report).?.path);
}
