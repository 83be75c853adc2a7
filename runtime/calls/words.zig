//! Cuts a wire type into the scalars that registers hold. A short list of words goes in registers, as in a
//! hand-written export. A longer list goes behind a pointer, because Zig's own back end miscompiles long signatures.
const compat = @import("../base/compat.zig");

const integer_registers = 6;
const max_words = 8;

pub const Word = struct {
    type: type,
    offset: usize,

    pub inline fn in(comptime word: Word, whole: *anyopaque) *word.type {
        return @ptrCast(@alignCast(@as([*]u8, @ptrCast(whole)) + word.offset));
    }

    fn isInteger(comptime word: Word) bool {
        return @typeInfo(word.type) == .int;
    }
};

/// The words of an argument or a result, or null if they are too many or overlap.
pub fn of(comptime W: type, comptime offset: usize) ?[]const Word {
    const words = scalars(W, offset) orelse return null;
    if (words.len < 2 or @sizeOf(W) > 16) return words;
    for (words) |word| if (word.isInteger() or word.type != words[0].type) return words;
    // C conventions have a fast way of their own for a few floats of one type, so those stay together.
    const names = [_][]const u8{ "x", "y", "z", "w" };
    return &.{.{
        .type = @Struct(.@"extern", null, names[0..words.len], &@splat(words[0].type), &@splat(.{})),
        .offset = offset,
    }};
}

fn scalars(comptime W: type, comptime offset: usize) ?[]const Word {
    if (@sizeOf(W) == 0) return &.{};
    if (@sizeOf(W) > 8 * max_words) return null;
    var words: []const Word = &.{};
    switch (@typeInfo(W)) {
        .array => |info| for (0..info.len) |i| {
            words = words ++ (scalars(info.child, offset + i * @sizeOf(info.child)) orelse return null);
        },
        .@"struct" => for (compat.fields(W)) |field| {
            words = words ++ (scalars(field.type, offset + @offsetOf(W, field.name)) orelse return null);
        },
        .@"union" => return null,
        else => words = &.{.{ .type = W, .offset = offset }},
    }
    return words;
}

/// The words of a request, if they fit in the registers that are not `taken`.
pub fn ofRequest(comptime Request: type, comptime taken: usize) ?[]const Word {
    const Arguments = @FieldType(Request, "arguments");
    var words: []const Word = &.{};
    if (Arguments != void) for (compat.fields(Arguments)) |argument| {
        words = words ++ (of(argument.type, @offsetOf(Arguments, argument.name)) orelse return null);
    };
    words = words ++ of(@FieldType(Request, "target"), @offsetOf(Request, "target")).?;
    var integers = taken;
    var all = taken;
    for (words) |word| {
        integers += @intFromBool(word.isInteger());
        all += (@sizeOf(word.type) + 7) / 8;
    }
    return if (integers <= integer_registers and all <= max_words) words else null;
}

pub fn types(comptime words: []const Word) []const type {
    var all: []const type = &.{};
    for (words) |word| all = all ++ .{word.type};
    return all;
}

/// How up to two words are returned.
pub fn Registers(comptime words: []const Word) type {
    return struct {
        pub const Returned = switch (words.len) {
            0 => void,
            1 => words[0].type,
            // Integers, because the self-hosted back end cannot return every mixture.
            else => extern struct { first: u64, second: u64 },
        };

        pub inline fn load(reply: *anyopaque) Returned {
            return switch (words.len) {
                0 => {},
                1 => words[0].in(reply).*,
                else => .{ .first = resize(u64, words[0].in(reply).*), .second = resize(u64, words[1].in(reply).*) },
            };
        }

        pub inline fn store(reply: *anyopaque, returned: Returned) void {
            if (words.len > 0) words[0].in(reply).* = if (words.len == 1) returned else resize(words[0].type, returned.first);
            if (words.len > 1) words[1].in(reply).* = resize(words[1].type, returned.second);
        }
    };
}

inline fn resize(comptime To: type, word: anytype) To {
    const bits: u64 = @as(@Int(.unsigned, @bitSizeOf(@TypeOf(word))), @bitCast(word));
    return @bitCast(@as(@Int(.unsigned, @bitSizeOf(To)), @truncate(bits)));
}
