//! The fast path: fingerprints that an earlier step of the build has worked out.
//!
//! Hashing the types of an API is most of what either side would cost to compile, and the result changes only with the
//! API. So the build helper keeps it in a table. The table is only a cache: it is used if this compilation is like the
//! one that made it in everything that a type can depend on, and otherwise each fingerprint is worked out here.
const std = @import("std");
const builtin = @import("builtin");
const compat = @import("../base/compat.zig");
const fingerprint = @import("../types/fingerprint.zig");
const library = @import("../library.zig");
const PackedRecords = @import("packed_records.zig").PackedRecords;
const Record = @import("../types/record.zig").Record;
const settings = @import("settings.zig");
const text = @import("../base/text.zig");

/// The version of what `collect.zig` prints, and of the table that the build helper makes from it. A committed runtime
/// may be built by a later helper.
pub const format = 1;

const given = library.fingerprints;

const Choice = union(enum) { table: type, miss: []const u8 };

const choice: Choice = text.unbounded(choose, .{});

/// Why this compilation works out the fingerprints by itself, or null if it is on the fast path.
pub const miss: ?[]const u8 = if (choice == .miss) choice.miss else null;

fn choose() Choice {
    if (!@hasDecl(given, "format")) {
        return .{ .miss = "only the build helper prepares fingerprints, and it has not for this module" };
    }
    if (given.format != format) return .{ .miss = "another release of zig-apigen generated this folder" };
    if (@hasDecl(given, "miss")) return .{ .miss = given.miss };
    const Table = for (given.tables) |Each| {
        if (std.mem.eql(u8, Each.mode, @tagName(given.root_builtin.mode))) break Each;
    } else return .{ .miss = "no fingerprints were prepared for the mode " ++ @tagName(given.root_builtin.mode) };

    for (.{ .{ given.root_builtin, Table.root_builtin_hashes }, .{ builtin, Table.own_builtin_hashes } }) |pair| {
        if (settings.firstChanged(pair[0], &pair[1])) |name| {
            return .{ .miss = "`builtin." ++ name ++ "` is not what the fingerprints were prepared for" };
        }
    }
    // A library's table is made with the library's own root file and modules.
    if (@hasDecl(library, "shims")) return .{ .table = Table };
    if (settings.firstSetByRoot()) |name| {
        return .{ .miss = "the root file sets `" ++ name ++ "`, which types of `std` may depend on" };
    }
    for (compat.declarationNames(Table.modules)) |name| {
        const is_same = @hasDecl(library.modules, "import " ++ name) and
            @field(library.modules, "import " ++ name) == @field(Table.modules, name);
        if (!is_same) return .{ .miss = "the API's import `" ++ name ++ "` was replaced" };
    }
    return .{ .table = Table };
}

/// What both sides need of a fingerprint.
pub const Signature = struct { symbol: [:0]const u8, record: *const Record, calls_directly: bool = false };

const functions = if (choice == .table) choice.table.functions else struct {};
const Records = PackedRecords(choice.table);

/// Null if the table lacks the function `name`.
pub fn find(comptime name: []const u8) ?Signature {
    if (!@hasDecl(functions, name)) return null;
    const symbol, const number, const calls_directly = @field(functions, name);
    return Signature{ .symbol = symbol, .record = &Records.records[number], .calls_directly = calls_directly };
}

/// The signature of the function `name`, from the table if it is there. A type that cannot cross stops the compilation.
pub fn signature(comptime name: []const u8, comptime parameters: []const type, comptime Result: type) Signature {
    if (find(name)) |found| return found;
    const computed = fingerprint.ofSignature(parameters, Result);
    return Signature{
        .symbol = computed.symbol(name),
        .record = computed.record,
        .calls_directly = computed.traits.calls_directly,
    };
}

/// The name under which the table has a field of an interface, or null if it does not have the interface.
pub fn memberName(comptime Interface: type, comptime field: []const u8) ?[]const u8 {
    if (choice == .miss) return null;
    for (choice.table.interfaces) |path| {
        if (settings.interfaceAt(path) == Interface) return settings.memberName(path, field);
    }
    return null;
}

/// Where `zig-apigen explain --load` finds the records of the table.
pub const packed_records: ?*const anyopaque = if (choice == .table) &Records.header else null;

/// Changes whenever a type in the table does.
pub const contents: []const u8 = if (choice == .table) choice.table.records else "";

/// Call it before anything reads a record of this binary.
pub fn unpackRecords() void {
    if (choice == .table) Records.unpack();
}
