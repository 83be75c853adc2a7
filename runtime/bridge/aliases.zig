//! Gives one address to a function or a constant that both sides have. The API has a wrapper of the function or a copy of
//! the constant. The consumer swaps its own address for the library's when it sends a pointer, and swaps it back when it
//! receives one.
const std = @import("std");
const max_parameters = @import("../calls/arity.zig").max_parameters;
const compat = @import("../base/compat.zig");
const calls = @import("../calls/call.zig");
const edition = @import("edition.zig");
const fingerprint = @import("../types/fingerprint.zig");
const incremental = @import("../base/incremental.zig");
const library = @import("../library.zig");
const precomputed = @import("../precomputed/table.zig");
const retention = @import("../base/retention.zig");
const Section = @import("../base/section.zig").Section;
const shape = @import("../types/shape.zig");
const text = @import("../base/text.zig");
const tracing = @import("../calls/tracing.zig");
const wire = @import("../calls/wire.zig");

/// A pointer as it crosses: a handle, or an address and a zero. Zeros are no pointer.
pub const Words = [2]usize;

/// The function by which a consumer asks for the library's pointers. So that losing the last alias breaks no
/// consumer, every library exports it, and `load` does without it.
pub const symbol = library.symbol_prefix ++ ".%alias";

/// An alias as the library lists it.
pub const Alias = struct {
    /// The hash of its name.
    key: u64,
    words: *const fn () Words,

    /// Null if such a pointer cannot cross.
    pub fn of(comptime name: []const u8, comptime pointer: anytype) ?Alias {
        @setEvalBranchQuota(text.quota);
        const Pointer = *const std.meta.Child(@TypeOf(pointer));
        if (!crosses(name, Pointer)) return null;
        return .{ .key = text.hash(name), .words = struct {
            fn words() Words {
                if (comptime shape.pointerKind(Pointer) == .data) return .{ @intFromPtr(pointer), 0 };
                var lowered: Words = undefined;
                wire.lower(Pointer, &@as(Pointer, pointer), &lowered);
                return lowered;
            }
        }.words };
    }
};

/// The library's side of `symbol`.
pub fn serve(key: u64) Words {
    if (key == tracing.key) return .{ tracing.measure(), 0 };
    if (@hasDecl(library, "shims") and @hasDecl(library.shims, "apigen_aliases")) {
        for (&library.shims.apigen_aliases) |*listed| if (listed.*) |alias| if (alias.key == key) return alias.words();
    }
    return .{ 0, 0 };
}

fn crosses(comptime name: []const u8, comptime Pointer: type) bool {
    if (library.link.is_static) return true;
    // The table has a function only if its signature crosses.
    if (shape.FunctionOf(Pointer)) |Function| {
        if (precomputed.find(name) != null) return compat.parameters(Function).len <= max_parameters;
    }
    return fingerprint.of(fn () Pointer).fault() == null;
}

/// An alias as the consumer lists it.
const Entry = extern struct {
    magic: usize = 0x1de7_a91e,
    /// The entries of other APIs and of earlier editions are in the section too.
    edition: ?*const anyopaque,
    key: u64,
    address: *const anyopaque,
    is_function: bool,
};

const Entries = Section("apigen_aliases", Entry);

pub const has_any = library.aliased_functions.len + library.aliased_types.len > 0;

/// Whether this side swaps a pointer of this type. Only the consumer does.
pub const appliesTo = if (@hasDecl(library, "shims")) never else mayBeOne;

fn never(comptime _: type) bool {
    return false;
}

/// Whether a `Pointer` may point to an alias. Types are matched by name, and a false match only costs a search at run time.
pub fn mayBeOne(comptime Pointer: type) bool {
    if (!has_any or Pointer != *const std.meta.Child(Pointer)) return false;
    if (shape.kindOf(std.meta.Child(Pointer)) == .@"fn") return library.aliased_functions.len > 0;
    return isAmong(&library.aliased_types, shape.declaredName(std.meta.Child(Pointer)));
}

pub fn isAmong(comptime names: []const []const u8, comptime name: []const u8) bool {
    for (names) |each| if (each.len == name.len and std.mem.eql(u8, each, name)) return true;
    return false;
}

/// Lists the API's `pointer` under the library's name for it. Call it in a `comptime` block.
pub fn add(comptime pointer: anytype, comptime name: []const u8) void {
    @setEvalBranchQuota(text.quota);
    const is_function = shape.kindOf(std.meta.Child(@TypeOf(pointer))) == .@"fn";
    const key = text.hash(name);
    _ = struct {
        var entry: Entry linksection(Entries.link_name) = .{
            .edition = edition.whileUsed(@This()),
            .key = key,
            .address = @ptrCast(pointer),
            .is_function = is_function,
        };

        comptime {
            retention.keep(&entry, "apigen.alias." ++ name ++ ".");
        }
    };
}

/// The library's pointer, if `address` is that of the API's wrapper or copy.
pub fn toLibrary(address: ?*const anyopaque) ?Words {
    var entries: Entries = .all();
    while (nextOwn(&entries)) |entry| if (entry.address == address) return ask(entry.key);
    return null;
}

pub fn fromLibrary(comptime Pointer: type, words: Words) ?Pointer {
    const is_function = comptime shape.kindOf(std.meta.Child(Pointer)) == .@"fn";
    var entries: Entries = .all();
    while (nextOwn(&entries)) |entry| {
        if (entry.is_function == is_function and std.meta.eql(ask(entry.key), words)) {
            return @ptrCast(@alignCast(if (incremental.hasLinkedThis()) newest(entry, entries).address else entry.address));
        }
    }
    return null;
}

/// A declaration that is removed and then restored has a second entry in the same edition.
fn newest(first: *const Entry, later: Entries) *const Entry {
    var found = first;
    var entries = later;
    while (nextOwn(&entries)) |entry| {
        if (entry.key == first.key) found = entry;
    }
    return found;
}

fn nextOwn(entries: *Entries) ?*Entry {
    while (entries.next()) |entry| if (entry.edition == edition.current) return entry;
    return null;
}

pub fn ask(key: u64) ?Words {
    const words = calls.callIfBound(serve, symbol, .{key}) orelse return null;
    return if (words[0] == 0) null else words;
}
