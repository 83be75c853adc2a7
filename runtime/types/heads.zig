//! The words in a record, such as `pointer slice const` or `offset=8`. Part of the wire format.
const std = @import("std");
const builtin = @import("builtin");
const shape = @import("shape.zig");
const text = @import("../base/text.zig");
const Position = @import("record.zig").Position;

const backend = " backend=" ++ @tagName(builtin.zig_backend);

/// All that decides how a binary calls Zig code.
pub const zig_convention = " zig=" ++ builtin.zig_version_string ++ backend ++
    if (builtin.have_error_return_tracing) " traced" else "";

pub fn integer(comptime Int: type, comptime position: Position) [:0]const u8 {
    const info = @typeInfo(Int).int;
    const name = (if (info.signedness == .signed) "i" else "u") ++ text.decimal(info.bits);
    return if (position != .value and shape.isPadded(Int)) name ++ backend else name;
}

pub fn vectorPadding(comptime Element: type, comptime position: Position) [:0]const u8 {
    return if (position != .value and @bitSizeOf(Element) != 8 * @sizeOf(Element)) backend else "";
}

pub fn sentinel(comptime optional: anytype) [:0]const u8 {
    const value = optional orelse return "";
    return " sentinel=" ++ switch (@typeInfo(@TypeOf(value))) {
        .int => text.decimal(value),
        else => text.escape(std.fmt.comptimePrint("{any}", .{value})),
    };
}

pub fn enumHead(comptime Tag: type, comptime position: Position) [:0]const u8 {
    return "enum " ++ integer(Tag, position);
}

pub fn numberDetail(comptime label: []const u8, comptime number: comptime_int) [:0]const u8 {
    return label ++ text.decimal(number);
}

pub fn alignmentDetail(comptime alignment: ?usize) [:0]const u8 {
    return if (alignment) |bytes| numberDetail("align=", bytes) else "";
}

pub fn aggregateHead(
    comptime layout: std.builtin.Type.ContainerLayout,
    comptime is_struct: bool,
    comptime backing: []const u8,
) [:0]const u8 {
    return @tagName(layout) ++ (if (is_struct) " struct" else " union") ++ if (backing.len > 0) " " ++ backing else "";
}

pub fn pointerHead(
    comptime size: std.builtin.Type.Pointer.Size,
    comptime attributes: std.builtin.Type.Pointer.Attributes,
) [:0]const u8 {
    var head: [:0]const u8 = "pointer " ++ @tagName(size);
    for (.{ "const", "volatile", "allowzero" }) |name| {
        if (@field(attributes, name)) head = head ++ " " ++ name;
    }
    return if (attributes.@"align") |alignment| head ++ " align=" ++ text.decimal(alignment) else head;
}

pub fn parameterStep(comptime number: usize) [:0]const u8 {
    return numberDetail("parameter ", number);
}

pub fn signatureSteps(comptime count: usize) []const [:0]const u8 {
    var steps: []const [:0]const u8 = &.{};
    for (1..count + 1) |number| steps = steps ++ [1][:0]const u8{parameterStep(number)};
    return steps ++ [1][:0]const u8{"result"};
}
