//! The generator's questions about a library. Each answer is a compile error that starts with
//! `apigen-report`, so the probe needs no code generation and works for any target.
const std = @import("std");
const builtin = @import("builtin");
const root = @import("root");
const collections = @import("base/collections.zig");
const compat = @import("base/compat.zig");
const constants = @import("bridge/constants.zig");
const descriptions = @import("types/description.zig");
const Fault = @import("types/fault.zig").Fault;
const fingerprint = @import("types/fingerprint.zig");
const library = @import("library.zig");
const needsTranslation = @import("types/direct.zig").needsTranslation;
const report = @import("probe/report.zig").report;
const sealing = @import("probe/sealing.zig");
const shape = @import("types/shape.zig");
const signatures = @import("probe/signatures.zig");
const text = @import("base/text.zig");

/// Shows that the compiler got as far as the questions, and for which target.
pub fn finish() void {
    report("target", 0, @tagName(builtin.cpu.arch) ++ " " ++ @tagName(builtin.os.tag));
    _ = Findings;
}

/// What is true of all the signatures together.
const Findings = struct {
    comptime {
        @setEvalBranchQuota(text.quota);
        for (signatures.reached.error_sets) |Set| report("names", 0, names(Set));
        for (root.apigen_sealable, 0..) |T, place| for (sealing.sealedNames(T)) |name| {
            report("sealed", place, text.escape(name) ++ accessorWords(@FieldType(T, name)));
        };
        for (signatures.reached.tables.keys) |T| {
            if (T != std.mem.Allocator.VTable and shape.pointerKind(*const T) == .vtable) report("vtables", 0, "");
        }
        // One answer for each wire version, because every answer costs the compiler an error message.
        var first_wire: Ids = .{};
        var second_wire: Ids = .{};
        var like_builds: Ids = .{};
        var direct: Ids = .{};
        for (signatures.all) |listed| if (listed) |given| {
            const entry = if (given.is_private_state) sealedIfNeeded(given) else given;
            const traits = if (entry.is_variadic)
                descriptions.Traits{ .has_fault = true }
            else
                fingerprint.traitsOf(entry.parameters, entry.Result);
            if (traits.needs_like_builds) like_builds.add(entry.id);
            if (library.like_builds and traits.differs_by_like_builds) direct.add(entry.id);
            switch (verdictOn(entry, traits)) {
                .first_wire => first_wire.add(entry.id),
                .second_wire => second_wire.add(entry.id),
                .fault => |fault| report("fault", entry.id, text.escape(fault.explanation())),
            }
        };
        report("alike", 0, like_builds.words());
        report("direct", 0, direct.words());
        report("wire", 1, first_wire.words());
        report("wire", 2, second_wire.words());
    }
};

/// A list of question ids, added in rising order. Neighbouring questions mostly get the same answer, so consecutive ids
/// are written as one word: `FIRST-LAST`.
const Ids = struct {
    finished: collections.List([]const u8) = .{},
    first: usize = 0,
    end: usize = 0,

    fn add(comptime ids: *Ids, comptime id: usize) void {
        if (id != ids.end) {
            ids.finishRun();
            ids.first = id;
        }
        ids.end = id + 1;
    }

    fn finishRun(comptime ids: *Ids) void {
        if (ids.end > ids.first) ids.finished.append(" " ++ text.decimal(ids.first) ++ "-" ++ text.decimal(ids.end - 1));
    }

    fn words(comptime ids: *Ids) []const u8 {
        ids.finishRun();
        return collections.join(u8, ids.finished.items());
    }
};

/// Seals a private variable that cannot be shared. If accessors cannot reach it either, its signature is returned
/// unchanged, so that the fault is reported.
fn sealedIfNeeded(comptime accessor: Signature) Signature {
    const T = std.meta.Child(accessor.Result);
    if (!sealing.leaks(T) or crossingOf(T) == .never) return accessor;
    report("sealed-variable", accessor.id, accessorWords(T));
    if (crossingOf(T) == .alike) report("alike", 0, text.decimal(accessor.id));
    return Signature{ .id = accessor.id, .parameters = &.{}, .Result = *shape.SealedBytes(T), .is_variadic = false };
}

const Verdict = union(enum) { first_wire, second_wire, fault: Fault };

fn verdictOn(comptime entry: Signature, comptime traits: descriptions.Traits) Verdict {
    if (entry.is_variadic) return .{ .fault = .{ .cause = .variadic } };
    if (traits.needs_wire_2 and !traits.has_fault) return .second_wire;
    const computed = fingerprint.ofSignature(entry.parameters, entry.Result);
    return if (computed.fault()) |fault| .{ .fault = fault } else if (computed.needsWire2()) .second_wire else .first_wire;
}

/// How the accessors of a sealed field of type `T` cross.
fn accessorWords(comptime T: type) []const u8 {
    if (shape.isStream(T)) return " stream wire2";
    const getter = fingerprint.of(fn (*const anyopaque) T);
    const holds = if (shape.FunctionOf(T) != null) " function " else if (isHandle(T)) " handle " else " value ";
    const is_compared = sealing.holdsSentinel(T);
    const flag_helps = !library.like_builds and !is_compared and
        !needsTranslation(T, .like_builds) and crossingOf(T) != .never;
    return holds ++ @tagName(crossingOf(T)) ++
        (if (is_compared) " compared" else "") ++
        (if (flag_helps) " plain" else "") ++
        (if (getter.traits.differs_by_like_builds) " direct" else "") ++
        if (getter.fault() == null and getter.needsWire2()) " wire2" else "";
}

fn isHandle(comptime T: type) bool {
    return switch (@typeInfo(T)) {
        .optional => |info| isHandle(info.child),
        .pointer => |info| info.size != .slice,
        else => T == std.Io or shape.isErrorFreeInterface(T),
    };
}

const Crossing = enum { always, alike, never };

/// When a sealed `T` can cross: as a copy or, failing that, through a pointer.
fn crossingOf(comptime T: type) Crossing {
    for (.{ T, *T }) |Result| {
        const traits = fingerprint.traitsOf(&.{}, Result);
        if (!traits.has_fault) return if (traits.needs_like_builds) .alike else .always;
    }
    return .never;
}

fn names(comptime Set: type) []const u8 {
    const all = compat.errorNames(Set) orelse return "%any";
    var words: [all.len][]const u8 = undefined;
    for (&words, all) |*word, name| word.* = text.word(name);
    const final = words;
    return collections.join(u8, &final);
}

/// Stands for a variable in the questions below.
pub const addressOf = @import("exports.zig").addressOf;

/// Can this function cross? The result is an entry for the root's list of signatures, which `Findings` judges together.
pub fn check(comptime id: usize, comptime function: anytype, comptime has_inferred_errors: bool) ?Signature {
    @setEvalBranchQuota(text.quota);
    const Function = @TypeOf(function);
    if (isComptimeOnly(Function)) return null;
    const given = compat.signatureOf(Function);
    // An inferred set would make every answer depend on this function's body.
    const Result = if (has_inferred_errors) error{}!@typeInfo(given.Result).error_union.payload else given.Result;
    return Signature{ .id = id, .parameters = given.parameters, .Result = Result, .is_variadic = given.is_variadic };
}

/// As `check`, for the accessor of a variable that only carried code uses.
pub fn checkState(comptime id: usize, comptime accessor: anytype) ?Signature {
    var signature = check(id, accessor, false) orelse return null;
    signature.is_private_state = true;
    return signature;
}

pub const Signature = signatures.Signature;

fn isComptimeOnly(comptime Function: type) bool {
    const given = compat.signatureOf(Function);
    if (given.is_generic) return true;
    for (given.parameters) |T| if (shape.needsComptime(T)) return true;
    return shape.needsComptime(given.Result);
}

/// Does this function compile?
pub fn survey(comptime id: usize, comptime function: anytype) void {
    @setEvalBranchQuota(text.quota);
    if (isComptimeOnly(@TypeOf(function))) return report("comptime", id, "");
    _ = &function;
}

/// Do the types that this type reaches compile?
pub const types = @import("probe/types.zig").start;

/// Does this constant compile, and what kind of thing is it?
pub fn address(comptime id: usize, comptime pointer: anytype) void {
    @setEvalBranchQuota(text.quota);
    _ = pointer.*;
    const T = @TypeOf(pointer.*);
    if (shape.needsComptime(T) or @sizeOf(T) == 0) return;
    report("address", id, (if (shape.mayBeVTable(*const T)) "vtable" else "data") ++ text.word(shape.declaredName(T)));
}

/// What is this function's inferred error set?
pub fn errors(comptime id: usize, comptime function: anytype) void {
    @setEvalBranchQuota(text.quota);
    if (isComptimeOnly(@TypeOf(function))) return report("comptime", id, "");
    // Each inferred set is a type of its own. Merging makes equal ones the same, so their names are worked out once.
    report("errors", id, names(error{} || @typeInfo(compat.signatureOf(@TypeOf(function)).Result).error_union.error_set));
}

/// Can this field's default be translated at compile time?
pub fn default(comptime id: usize, comptime T: type, comptime name: []const u8) void {
    @setEvalBranchQuota(text.quota);
    if (!sealing.seals(T, name)) return;
    const Field = @FieldType(T, name);
    const value = compat.defaultValue(T, name).?.*;
    if (constants.obstacleIn(Field, value) != null) return;
    if (!constants.hasCallbacks(Field, value)) return report("portable", id, "");
    // Translating the default would look at `T`, whose defaults must be known first.
    if (shape.FunctionOf(Field) == null and signatures.leadsTo(Field, T)) return;
    // Every program that has the type then needs the field's accessors.
    const traits = fingerprint.traitsOf(&.{}, Field);
    const has_accessors = !traits.has_fault and (library.like_builds or !traits.needs_like_builds);
    if (has_accessors and !sealing.holdsSentinel(Field)) report("portable", id, "callbacks");
}
