//! The library's half: what a generated `exports` file uses.
const std = @import("std");
const builtin = @import("builtin");
const c_abi = @import("c_abi.zig");
const compat = @import("compat.zig");
const convention = @import("convention.zig");
const fingerprint = @import("fingerprint.zig");
const library = @import("library.zig");
const manifest = @import("manifest.zig");
const Served = @import("sealed.zig").Served;
const shape = @import("shape.zig");
const text = @import("text.zig");

pub const Manifest = manifest.Manifest;
pub const unknownErrorName = @import("errors.zig").unknownName;

/// The symbols that one declaration gives.
pub const Offer = []const manifest.Symbol;

pub const Options = struct {
    /// The set that the API has written out for an inferred one.
    errors: ?type = null,
    /// A second name for the function, without the fingerprint.
    exact: ?[:0]const u8 = null,
    /// Offer nothing if a type cannot cross. A consumer that calls the function is told why.
    if_it_crosses: bool = false,
};

pub fn function(comptime name: []const u8, comptime callee: anytype, comptime options: Options) Offer {
    @setEvalBranchQuota(text.quota);
    const Function = Declared(name, @TypeOf(callee), options.errors);
    if (options.if_it_crosses and fingerprint.Of(Function).fault != null) return &.{};
    const guarded: manifest.Symbol = .{
        .name = fingerprint.symbol(name, Function),
        .address = convention.Convention(Function, .bound).entryFor(callee),
        .record = &fingerprint.Of(Function).record,
    };
    @export(asCode(guarded.address), .{ .name = fingerprint.symbol(name, Function) });
    const exact = options.exact orelse return &.{guarded};
    const plain: manifest.Symbol = .{ .name = exact, .address = c_abi.entryFor(callee) orelse guarded.address, .record = guarded.record };
    @export(asCode(plain.address), .{ .name = exact });
    return &.{ guarded, plain };
}

fn asCode(comptime address: *const anyopaque) *const fn () callconv(.c) void {
    return @ptrCast(@alignCast(address));
}

/// The function's type as the API has it.
fn Declared(comptime name: []const u8, comptime Function: type, comptime errors: ?type) type {
    const Result = convention.ResultOf(Function);
    const Written = errors orelse return convention.Signature(Function, Result);
    const info = @typeInfo(Result).error_union;
    if (compat.errorNames(Written)) |written| {
        const all = compat.errorNames(Written || info.error_set);
        if (all == null or all.?.len != written.len) @compileError("`" ++ name ++ "` can return an error that its API does not list. " ++
            "Run zig-apigen again, with `--target` for this target.");
    }
    return convention.Signature(Function, Written!info.payload);
}

/// Offers a function that returns the address of `Container.field`, which may be thread-local.
pub fn variable(comptime name: []const u8, comptime Container: type, comptime field: []const u8) Offer {
    return function(name, struct {
        fn address() *@TypeOf(@field(Container, field)) {
            return &@field(Container, field);
        }
    }.address, .{});
}

/// Offers the accessors of a sealed field.
pub fn sealed(comptime name: []const u8, comptime Container: type, comptime field: []const u8) Offer {
    const T = @FieldType(Container, field);
    if (shape.isStream(T)) return function(name ++ ".ptr", Served(T).ptr, .{});
    return function(name ++ ".get", Served(T).get, .{ .if_it_crosses = true }) ++
        function(name ++ ".set", Served(T).set, .{ .if_it_crosses = true });
}

pub fn isTarget(comptime architecture: std.Target.Cpu.Arch, comptime os: std.Target.Os.Tag) bool {
    return builtin.cpu.arch == architecture and builtin.os.tag == os;
}

/// Gathers the offers into the table that loaders read.
pub fn publish(comptime offers: []const Offer) Manifest {
    @setEvalBranchQuota(text.quota);
    var count: usize = 0;
    for (offers) |offer| count += offer.len;
    var symbols: [count]manifest.Symbol = undefined;
    count = 0;
    for (offers) |offer| for (offer) |symbol| {
        symbols[count] = symbol;
        count += 1;
    };
    const final = symbols;
    return .{ .symbols = &final, .symbol_count = count };
}

pub fn exportManifest(comptime published: *const Manifest) void {
    @export(published, .{ .name = library.name ++ manifest.symbol_suffix });
}
