//! Describes a struct, a union or an enum.
const std = @import("std");
const compat = @import("../base/compat.zig");
const describe = @import("describe.zig");
const descriptions = @import("description.zig");
const elements = @import("elements.zig");
const heads = @import("heads.zig");
const long_enums = @import("long_enums.zig");
const runs = @import("runs.zig");
const shape = @import("shape.zig");
const text = @import("../base/text.zig");
const Member = @import("record.zig").Member;
const Position = @import("record.zig").Position;
const Description = descriptions.Description;
const Describe = @TypeOf(describe.of);

fn enumeration(comptime Enum: type, comptime position: Position, comptime Tag: type) Description {
    const head = heads.enumHead(Tag, position);
    if (compat.tags(Enum).len > long_enums.most_listed) return long_enums.describe(Enum, position, head);
    if (compat.isExhaustive(Enum)) return descriptions.listing(Enum, position, head, compat.tags(Enum));
    var names: [compat.tags(Enum).len]descriptions.Name = undefined;
    for (&names, compat.tags(Enum)) |*name, tag| name.* = descriptions.Name{ .name = tag.name, .value = tag.value };
    const non_exhaustive_mark = [1]descriptions.Name{.{ .name = "_", .value = null }};
    return descriptions.listing(Enum, position, head, &(names ++ non_exhaustive_mark));
}

pub fn container(comptime T: type, comptime position: Position) Description {
    if (position != .stored) {
        if (shape.opaquePath(T) != null) return descriptions.refused(T, position, .opaque_by_value);
        if (shape.isStream(T)) {
            return descriptions.refused(T, position, if (position == .shared) .shared_stream else .stream_by_value);
        }
    }
    const is_struct, const layout = switch (compat.infoOf(T)) {
        .@"struct" => |info| .{ true, info.layout },
        .@"union" => |info| .{ false, info.layout },
        else => |info| {
            const Tag = info.@"enum".tag_type;
            if (Tag == comptime_int) return descriptions.refused(T, position, .comptime_only);
            return describe.withPadding(Tag, position, enumeration(T, position, Tag));
        },
    };
    if (position == .shared and shape.isErrorFreeInterface(T)) return descriptions.calledDirectly(T, "interface");
    if (position != .stored and shape.isIndexIntoStd(T)) return descriptions.refused(T, position, .index_into_std);
    if (is_struct and @hasDecl(T, "ApigenSealed")) {
        return descriptions.withMembers(T, position, "sealed", true, &.{}, 0, .none, &.{});
    }
    if (shape.needsComptime(T)) return descriptions.refused(T, position, .comptime_only);
    if (layout == .@"packed") {
        const head = heads.aggregateHead(layout, is_struct, heads.integer(shape.Backing(T), position));
        const described = withFields(T, position, head, false, .value, false, describe.of);
        return describe.withPadding(shape.Backing(T), position, described);
    }
    const inside = if (is_struct) position else describe.positionInside(T, position);
    const has_layout = inside != .value;
    const head = heads.aggregateHead(layout, is_struct, "");
    const visible = withFields(T, position, head, has_layout, inside, is_struct and has_layout, describe.of);
    // Only safe builds give a `SafetyLock` any contents, or an untagged union a hidden tag.
    const has_safety = if (is_struct)
        T == std.debug.SafetyLock
    else
        layout == .auto and @typeInfo(T).@"union".tag_type == null;
    if (has_safety) return descriptions.dependingOnBuild(withElements(T, visible));
    return if (elements.of(T).len == 0) visible else withElements(T, visible);
}

/// Adds the types that a container keeps in untyped memory (see `elements.zig`), as if it had a pointer to each.
pub fn withElements(comptime T: type, comptime visible: Description) Description {
    var all = visible;
    var record = visible.record.*;
    var members = record.allMembers();
    for (elements.of(T)) |element| {
        const step = heads.numberDetail("[element ", element.number) ++ "]";
        const inner = describe.pointee(element.type, if (record.position == .stored) .stored else .shared);
        members = members ++ .{Member{ .role = .step, .name = step, .record = inner.record }};
        all.hash = text.mix(all.hash + text.key(step), inner.hash);
        all.traits = all.traits.with(inner.traits);
        all.traits.needs_wire_2 = true;
        all.pointees = all.pointees ++ inner.pointees;
    }
    record.members = members.ptr;
    record.member_count = members.len;
    const final = record;
    all.record = &final;
    return all;
}

/// Describes `T` by its fields, each in the position `inside`. `has_layout` adds the size and alignment of `T` to the
/// record, and `has_offsets` adds the offset of each field.
pub fn withFields(
    comptime T: type,
    comptime position: Position,
    comptime head: [:0]const u8,
    comptime has_layout: bool,
    comptime inside: Position,
    comptime has_offsets: bool,
    comptime describeField: Describe,
) Description {
    const fields = if (position == .stored) shape.runtimeFields(T) else shape.members(T);
    var members: [fields.len]Member = undefined;
    var hash: comptime_int = 0;
    var traits: descriptions.Traits = .none;
    var pointees: []const type = &.{};
    for (&members, fields) |*member, field| {
        const described = if (has_offsets)
            placedField(field.name, field.type, field.alignment, inside, @offsetOf(T, field.name), describeField)
        else
            fieldOf(field.name, field.type, inside, heads.alignmentDetail(field.alignment), describeField);
        member.* = described.member;
        hash = (hash * text.multiplier + described.hash) % text.prime;
        if (described.more) |inner| {
            traits = traits.with(inner.traits);
            pointees = pointees ++ inner.pointees;
        }
    }
    if (pointees.len > 1) pointees = runs.gather(pointees);
    const final = members;
    if (shape.kindOf(T) == .@"union") if (@typeInfo(T).@"union".tag_type) |Tag| {
        const tag = describe.of(Tag, inside);
        const all = [1]Member{.{ .role = .step, .name = " tag", .record = tag.record }} ++ final;
        const tagged_hash = text.mix(hash, tag.hash);
        return descriptions.withMembers(T, position, head, has_layout, &all, tagged_hash, traits.with(tag.traits), pointees);
    };
    return descriptions.withMembers(T, position, head, has_layout, &final, hash, traits, pointees);
}

/// `more` is set if its type has traits or pointees.
const DescribedField = struct { member: Member, hash: comptime_int, more: ?Description };

fn fieldOf(
    comptime name: [:0]const u8,
    comptime T: type,
    comptime position: Position,
    comptime detail: [:0]const u8,
    comptime describeField: Describe,
) DescribedField {
    const inner = describeField(T, position);
    return DescribedField{
        .member = Member{ .role = .field, .name = name, .detail = detail, .record = inner.record },
        .hash = text.mix(text.key(name) + (text.key(detail) << 64), inner.hash),
        .more = if (inner.traits != descriptions.Traits.none or inner.pointees.len > 0) inner else null,
    };
}

/// Describes a field with its offset. A field of size zero has no meaningful offset, and gets its alignment instead.
fn placedField(
    comptime name: [:0]const u8,
    comptime T: type,
    comptime alignment: ?usize,
    comptime position: Position,
    comptime offset: usize,
    comptime describeField: Describe,
) DescribedField {
    const detail = if (@sizeOf(T) > 0) heads.numberDetail("offset=", offset) else heads.alignmentDetail(alignment);
    return fieldOf(name, T, position, detail, describeField);
}
