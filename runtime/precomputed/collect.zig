//! Prints what goes into a table, for `build/tool/Answers.zig`. Like the probe it answers in compile errors, so nothing
//! is linked or run, and it works for any target.
//!
//! An answer is `apigen-table KIND NUMBER WORD... ;`. The numbers put those of one kind in order.
const std = @import("std");
const builtin = @import("builtin");
const collections = @import("../base/collections.zig");
const compat = @import("../base/compat.zig");
const descriptions = @import("../types/description.zig");
const fingerprint = @import("../types/fingerprint.zig");
const library = @import("../library.zig");
const plugin = @import("../load/plugin.zig");
const Record = @import("../types/record.zig").Record;
const settings = @import("settings.zig");
const table = @import("table.zig");
const text = @import("../base/text.zig");

/// Whether this compilation is of the shims, and is only to make their table.
pub const is_for_shims = @hasDecl(library.fingerprints, "request");

pub const Function = struct { name: []const u8, symbol: []const u8, record: *const Record };

/// Empty if a type cannot cross.
pub fn function(comptime name: []const u8, comptime parameters: []const type, comptime Result: type) []const Function {
    const print = fingerprint.ofSignature(parameters, Result);
    if (print.traits & descriptions.has_fault != 0) return &.{};
    return &[1]Function{Function{ .name = name, .symbol = print.symbol(name), .record = print.record }};
}

/// Prints the table of an API. `request` has the root module's `builtin`, and the paths of some `interfaces`.
pub fn api(comptime request: type) void {
    @setEvalBranchQuota(text.quota);
    var printer: Printer = .{};
    for (library.fingerprints.functions) |listed| {
        const name, const File, const path = listed;
        const Container = settings.containerOf(File, path) orelse continue;
        if (@hasDecl(Container, path[path.len - 1])) printer.add(ofType(name, @TypeOf(@field(Container, path[path.len - 1]))));
    }
    for (library.fingerprints.sealed_fields) |listed| {
        const name, const File, const path = listed;
        const Container = settings.containerOf(File, path) orelse continue;
        const Served = library.parts.sealed.Served(@FieldType(Container, path[path.len - 1]).ApigenSealed);
        for (.{ "get", "set", "ptr" }) |accessor| printer.add(ofType(name ++ "." ++ accessor, @TypeOf(@field(Served, accessor))));
    }
    printer.finish(request);
}

fn ofType(comptime name: []const u8, comptime Wrapper: type) []const Function {
    if (@typeInfo(Wrapper) != .@"fn" or @typeInfo(Wrapper).@"fn".is_generic) return &.{};
    return function(name, compat.parameters(Wrapper), compat.ResultOf(Wrapper));
}

fn membersOf(comptime path: []const []const u8) []const Function {
    const Interface = settings.interfaceAt(path) orelse return &.{};
    var found: []const Function = &.{};
    for (compat.fields(Interface)) |field| {
        for (function(plugin.memberPath(Interface, field.name), &.{}, plugin.ValueOf(field.type))) |getter| {
            found = found ++ .{Function{ .name = settings.memberName(path, field.name), .symbol = getter.symbol, .record = getter.record }};
        }
    }
    return found;
}

pub const Printer = struct {
    records: collections.Set(*const Record, hashOfRecord) = .{},
    function_words: Answers = .{ .kind = "functions" },

    pub fn add(comptime printer: *Printer, comptime functions: []const Function) void {
        for (functions) |each| printer.function_words.add(" " ++ each.name ++ " " ++ each.symbol ++ number(printer.records.add(each.record)));
    }

    pub fn finish(comptime printer: *Printer, comptime request: type) void {
        for (request.interfaces) |path| printer.add(membersOf(path));

        const records = &printer.records;
        var record_words: Answers = .{ .kind = "records" };
        var member_count: usize = 0;
        var index: usize = 0;
        while (index < records.keys.len) : (index += 1) {
            const record = records.at(index).*;
            record_words.add(word(record.type_name orelse "") ++ heading(record.head, record.position, record.size, record.alignment, record.member_count));
            member_count += record.member_count;
            for (record.members[0..record.member_count]) |member| {
                record_words.add(label(member.role, member.name, member.detail) ++ if (member.record) |inner| number(records.add(inner) + 1) else " ");
            }
        }
        printSettings("root_builtin", request.builtin);
        printSettings("own_builtin", builtin);
        const counts = number(printer.function_words.finish()) ++ number(record_words.finish()) ++ number(records.keys.len) ++ number(member_count);
        _ = Answer("end", table.format, " " ++ @tagName(request.builtin.mode) ++ counts);
    }
};

fn printSettings(comptime kind: []const u8, comptime Builtin: type) void {
    var words: []const u8 = "";
    for (compat.declarationNames(Builtin)) |name| words = words ++ " " ++ name ++ number(settings.hashOf(Builtin, name));
    _ = Answer(kind, 0, words);
}

// These are memoized, and most calls repeat an earlier one.

fn word(comptime string: [*:0]const u8) []const u8 {
    return text.word(text.span(string));
}

fn number(comptime value: comptime_int) []const u8 {
    return " " ++ text.decimal(value);
}

fn heading(comptime head: [*:0]const u8, comptime position: @FieldType(Record, "position"), comptime size: usize, comptime alignment: usize, comptime count: usize) []const u8 {
    return word(head) ++ number(@intFromEnum(position)) ++ number(size) ++ number(alignment) ++ number(count);
}

fn label(comptime role: @import("../types/record.zig").Member.Role, comptime name: [*:0]const u8, comptime detail: [*:0]const u8) []const u8 {
    return number(@intFromEnum(role)) ++ word(name) ++ word(detail);
}

/// Only a container has a name, and every cycle has a container on it.
fn hashOfRecord(comptime record: *const Record) u64 {
    if (record.type_name) |name| return hashOfWord(name);
    var hash: comptime_int = hashOfWord(record.head);
    for (record.members[0..record.member_count]) |member| hash = text.mix(hash, if (member.record) |inner| hashOfRecord(inner) else hashOfWord(member.name));
    return hash;
}

fn hashOfWord(comptime string: [*:0]const u8) u64 {
    return text.key(text.span(string));
}

/// Gathers words into answers. Each answer costs the compiler a message, and each word a copy of the answer so far.
const Answers = struct {
    kind: []const u8,
    count: usize = 0,
    words: []const u8 = "",

    fn add(comptime answers: *Answers, comptime words: []const u8) void {
        answers.words = answers.words ++ words;
        if (answers.words.len > 600) _ = answers.finish();
    }

    /// Returns how many answers there have been.
    fn finish(comptime answers: *Answers) usize {
        _ = Answer(answers.kind, answers.count, answers.words);
        answers.count += 1;
        answers.words = "";
        return answers.count;
    }
};

/// In a type of its own, so that the caller goes on.
fn Answer(comptime kind: []const u8, comptime place: usize, comptime words: []const u8) type {
    const message = "apigen-table " ++ kind ++ number(place) ++ words ++ " ;";
    return struct {
        comptime {
            @compileError(message);
        }
    };
}
