//! Describes an enum with many tags by one hash of them all. Generated code has enums of thousands, and a member for
//! each tag would be most of what such a library costs to compile. Part of the wire format.
const std = @import("std");
const compat = @import("../base/compat.zig");
const descriptions = @import("description.zig");
const heads = @import("heads.zig");
const text = @import("../base/text.zig");
const Member = @import("record.zig").Member;
const Position = @import("record.zig").Position;

/// An enum with more tags than this is long.
pub const most_listed = 100;

/// The record gets a single member, with a name such as `1394 tags ` and the detail `#HASH`.
pub fn describe(comptime Enum: type, comptime position: Position, comptime head: [:0]const u8) descriptions.Description {
    const digest = digestOf(Enum, head);
    const member = Member{
        .role = .digest,
        .name = text.decimal(compat.tags(Enum).len) ++ " tags ",
        .detail = "#" ++ text.hex(digest),
    };
    return descriptions.withMembers(Enum, position, head, false, &[1]Member{member}, digest, .none, &.{});
}

pub fn digestIn(comptime member: Member) u64 {
    return std.fmt.parseInt(u64, member.detail[1..17], 16) catch unreachable;
}

/// The hash of the line `HEAD NAME=VALUE NAME=VALUE`, which is the id that `v1_hash.zig` gives a short enum.
fn digestOf(comptime Enum: type, comptime head: [:0]const u8) u64 {
    const tags = compat.tags(Enum);
    var hash: comptime_int = text.hash(if (compat.isExhaustive(Enum)) "\n" else " _\n");
    for (1..tags.len + 1) |back| {
        const tag = tags[tags.len - back];
        const bits = 8 * tag.name.len;
        const value = valueText(tag.value);
        const rest = value.hash + (hash << value.bits);
        // This is `text.hashBefore` written out, since a call that is not memoized would double the time.
        if (bits <= 1024 and text.bit_cast_is_little_endian) {
            const name: comptime_int = @as(@Int(.unsigned, bits + 8), @bitCast(tag.name[0.. :0].*));
            // Letters and `_` have bit 6, and digits bits 4 and 5. No byte that must be escaped has either.
            if ((name | (name << 1 & name << 2)) & sixthBits(bits) == sixthBits(bits)) {
                hash = (' ' + ((name + (rest << bits)) << 8)) % text.prime;
                continue;
            }
        }
        hash = text.hashBefore(text.word(tag.name), rest);
    }
    return text.hashBefore(head, hash);
}

fn valueText(comptime value: comptime_int) struct { hash: comptime_int, bits: comptime_int } {
    const detail = heads.numberDetail("=", value);
    return .{ .hash = text.hashBefore(detail, 0), .bits = 8 * detail.len };
}

/// Bit 6 of each byte in a number of this many bits.
fn sixthBits(comptime bits: comptime_int) comptime_int {
    return (1 << bits) / 0xff * 0x40;
}

test digestOf {
    @setEvalBranchQuota(text.quota);
    const Odd = enum(i8) { plain_1 = -3, @"a b", @"%", @"+", @"é" = 100, _ };
    try std.testing.expectEqual(
        comptime text.hash("enum i8 plain_1=-3 a%20b=-2 %25=-1 +=0 é=100 _\n"),
        comptime digestOf(Odd, "enum i8"),
    );
    try std.testing.expectEqual(comptime text.hash("enum u1 A=0 z9=1\n"), comptime digestOf(enum { A, z9 }, "enum u1"));
}
