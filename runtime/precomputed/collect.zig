//! Prints what goes into a table, for `build/tool/Answers.zig`. It prints to the compile log, so nothing is linked or
//! run, and it works for any target.
//!
//! Each line is a list of integers, of which the first is a `Line`. A string is the integer that has its bytes, since
//! the compiler abridges a string in the log, and takes far longer to join strings than to print numbers.
const builtin = @import("builtin");
const compat = @import("../base/compat.zig");
const describe = @import("../types/describe.zig");
const descriptions = @import("../types/description.zig");
const fingerprint = @import("../types/fingerprint.zig");
const graph = @import("../types/graph.zig");
const library = @import("../library.zig");
const v1_hash = @import("../types/v1_hash.zig");
const plugin = @import("../load/plugin.zig");
const Record = @import("../types/record.zig").Record;
const settings = @import("settings.zig");
const table = @import("table.zig");
const text = @import("../base/text.zig");

/// Whether this compilation exists only to make the table of the shims.
pub const is_for_shims = @hasDecl(library.fingerprints, "request");

const Line = struct {
    /// The fields are the name, version and hash of the symbol, whether it needs like builds, whether it calls Zig code
    /// directly (any value but zero), and the keys of its parameters and result (64 bits each, the first lowest). The
    /// last field is zero, or for a field of an interface the name under which the table lists it.
    const function = 0xa91e_0001;
    /// A key, a type's name, a head, a position, a size, an alignment, and how many members follow.
    const record = 0xa91e_0002;
    /// A role, a name, a detail, and a key or zero.
    const member = 0xa91e_0003;
    /// A member of the `builtin` of the root module or of the runtime's own, and its hash.
    const root_setting = 0xa91e_0004;
    const own_setting = 0xa91e_0005;
    /// The format and the mode. This line shows that nothing before it failed.
    const end = 0xa91e_0006;
};

/// Prints nothing if a type cannot cross. This runs for each function of an API, so it makes as few calls as it can.
pub fn function(
    comptime name: []const u8,
    comptime parameters: []const type,
    comptime Result: type,
    comptime listed_as: comptime_int,
) void {
    const start = partsOf(parameters);
    const result = partOf(Result);
    const traits = start.traits.with(result.traits);
    if (traits.has_fault) return;
    const first_wire = if (traits.needs_wire_2) null else v1_hash.hashOf(fingerprint.ofSignature(parameters, Result).record);
    const version: comptime_int = if (first_wire == null) 2 else 1;
    const needs_like_builds = @intFromBool(version == 2 and traits.needs_like_builds);
    @compileLog(
        Line.function,
        text.asNumber(name),
        version,
        first_wire orelse text.mix(start.id, result.id),
        needs_like_builds,
        @as(u8, if (traits.calls_directly) 8 else 0),
        start.keys | result.keys << 64 * parameters.len,
        listed_as,
    );
}

/// What `fingerprint.ofSignature` takes from some of a signature's types, with keys in place of records.
const Part = struct { id: comptime_int, traits: descriptions.Traits, keys: comptime_int };

fn partsOf(comptime types: []const type) Part {
    var id: comptime_int = 0;
    var traits: descriptions.Traits = .none;
    var keys: comptime_int = 0;
    for (types, 0..) |T, index| {
        const part = partOf(T);
        id = text.mix(id, part.id);
        traits = traits.with(part.traits);
        keys |= part.keys << 64 * index;
    }
    return Part{ .id = id, .traits = traits, .keys = keys };
}

fn partOf(comptime T: type) Part {
    const description = describe.ofValue(T, .value);
    const summary = graph.summarize(description);
    return Part{ .id = summary.id, .traits = summary.traits, .keys = keyOf(description.record) };
}

/// Prints the table of an API. `request` has the root module's `builtin`, the paths of some `interfaces`, and under
/// the prefix of each container the `wrappers` that its text has.
pub fn api(comptime request: type) void {
    @setEvalBranchQuota(text.quota);
    for (library.fingerprints.containers) |listed| {
        const prefix, const File, const path = listed;
        const Container = settings.typeAt(File, path) orelse continue;
        if (@hasDecl(request.wrappers, prefix)) for (@field(request.wrappers, prefix)) |wrapper| {
            if (@hasDecl(Container, wrapper.declared)) ofType(wrapper.name, @TypeOf(@field(Container, wrapper.declared)));
        };
    }
    for (library.fingerprints.exact_symbols) |listed| {
        const name, const File, const path = listed;
        const Container = settings.typeAt(File, path[0 .. path.len - 1]) orelse continue;
        if (@hasDecl(Container, path[path.len - 1])) ofType(name, @TypeOf(@field(Container, path[path.len - 1])));
    }
    for (library.fingerprints.sealed_fields) |listed| {
        const name, const File, const path = listed;
        const Container = settings.typeAt(File, path[0 .. path.len - 1]) orelse continue;
        const Served = library.parts.sealed.Served(@FieldType(Container, path[path.len - 1]).ApigenSealed);
        for (.{ "get", "set", "ptr" }) |accessor| ofType(name ++ "." ++ accessor, @TypeOf(@field(Served, accessor)));
    }
    finish(request);
}

fn ofType(comptime name: []const u8, comptime Wrapper: type) void {
    const wrapper = compat.signatureOf(Wrapper);
    function(name, wrapper.parameters, wrapper.Result, 0);
}

/// Prints all but the functions.
pub fn finish(comptime request: type) void {
    for (request.interfaces) |path| for (compat.fields(settings.interfaceAt(path) orelse continue)) |field| {
        const name = plugin.memberPath(settings.interfaceAt(path).?, field.name);
        function(name, &.{}, plugin.ValueOf(field.type), text.asNumber(settings.memberName(path, field.name)));
    };
    printSettings(Line.root_setting, request.builtin);
    printSettings(Line.own_setting, builtin);
    @compileLog(Line.end, table.format, text.asNumber(@tagName(request.builtin.mode)));
}

fn printSettings(comptime line: comptime_int, comptime Builtin: type) void {
    for (compat.declarationNames(Builtin)) |name| @compileLog(line, text.asNumber(name), settings.hashOf(Builtin, name));
}

/// Returns the record's key, and has the compiler print the record later, exactly once. No set of printed records is
/// needed: the compiler makes one anonymous type for each captured record, and the number in that type's name gives the
/// key.
fn keyOf(comptime record: *const Record) comptime_int {
    return text.key(@typeName(struct {
        comptime {
            @setEvalBranchQuota(text.quota);
            print(text.key(@typeName(@This())), record.*);
        }
    }));
}

fn print(comptime key: comptime_int, comptime record: Record) void {
    @compileLog(
        Line.record,
        key,
        wordOf(record.type_name orelse ""),
        wordOf(record.head),
        @intFromEnum(record.position),
        record.size,
        record.alignment,
        record.member_count,
    );
    for (record.members[0..record.member_count]) |member| {
        @compileLog(
            Line.member,
            @intFromEnum(member.role),
            wordOf(member.name),
            wordOf(member.detail),
            if (member.record) |inner| keyOf(inner) else 0,
        );
    }
}

/// The compiler prints no integer of more than 512 bytes. A record's words are for messages alone, so they can be cut.
fn wordOf(comptime string: [*:0]const u8) comptime_int {
    const bytes = text.span(string);
    return text.asNumber(bytes[0..@min(bytes.len, 512)]);
}
