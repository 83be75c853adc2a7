//! A pointer to a struct that holds streams, such as `*Writer.Allocating` or `*json.Stringify`. Both sides work on the
//! one struct, and each stream in it is shared as if it had been passed by itself.
const std = @import("std");
const containers = @import("../types/containers.zig");
const describing = @import("../types/describe.zig");
const descriptions = @import("../types/description.zig");
const heads = @import("../types/heads.zig");
const local = @import("local.zig");
const owner = @import("../bridge/owner.zig");
const Peer = @import("peer.zig").Peer;
const Position = @import("../types/record.zig").Position;
const shape = @import("../types/shape.zig");
const stream = @import("stream.zig");
const threads = @import("../base/threads.zig");

const Allocating = std.Io.Writer.Allocating;

pub fn Bridge(comptime Pointer: type) type {
    return struct {
        const Holder = std.meta.Child(Pointer);

        pub fn lower(holder: Pointer) owner.Handle {
            if (comptime has_two_implementations and hasAllocating(Holder)) shareAllocating(local.peer());
            return .{ .bridge = &local.peer().bridge, .address = @intFromPtr(holder) };
        }

        pub fn lift(handle: owner.Handle) Pointer {
            shareEach(Holder, @ptrFromInt(handle.address), stream.senderOf(handle));
            return @ptrFromInt(handle.address);
        }
    };
}

/// Either side may initialize an `Allocating` again, which gives it that side's vtable. Both sides therefore share their
/// vtables in advance. Without an operating system they cannot, since sharing there changes the stream and not the vtable.
const has_two_implementations = threads.has_os;

fn shareAllocating(receiver: *Peer) void {
    var own: Allocating = .init(.failing);
    local.peer().share(@ptrCast(&own.writer.vtable), false, receiver);
}

fn hasAllocating(comptime T: type) bool {
    if (shape.kindOf(T) == .optional) return hasAllocating(std.meta.Child(T));
    if (shape.kindOf(T) == .@"struct" and !shape.isStream(T)) for (shape.members(T)) |member| {
        if (shape.holdsStream(member.type) and hasAllocating(member.type)) return true;
    };
    return T == Allocating;
}

fn shareEach(comptime T: type, value: *align(1) const T, sender: *Peer) void {
    if (T == Allocating and has_two_implementations) {
        shareAllocating(sender);
        return sender.bequeath(local.peer());
    }
    if (comptime shape.isStream(T)) {
        return sender.share(@ptrCast(@constCast(&value.vtable)), T == std.Io.Reader, local.peer());
    }
    switch (@typeInfo(T)) {
        .pointer => |info| if (!owner.Handle.isUndefined(@intFromPtr(value.*))) shareEach(info.child, value.*, sender),
        .optional => |info| if (value.*) |*payload| shareEach(info.child, payload, sender),
        else => inline for (comptime shape.members(T)) |member| {
            if (comptime shape.holdsStream(member.type)) shareEach(member.type, &@field(value, member.name), sender);
        },
    }
}

/// As `describe.of` in shared memory, but with the streams allowed. A stream that the callee stores in the struct has
/// not been shared and is called directly, so the builds must be alike.
pub fn describe(comptime T: type, comptime position: Position) descriptions.Description {
    if (!shape.holdsStream(T)) return describing.of(T, position);
    if (shape.isStream(T)) return descriptions.calledDirectly(T, stream.layoutOf(T));
    return switch (@typeInfo(T)) {
        .pointer => |info| descriptions.withOneMember(position, "pointer one", 0, 0, ".*", describe(info.child, position)),
        .optional => |info| descriptions.withOneMember(
            position,
            "optional",
            @sizeOf(T),
            @alignOf(T),
            ".?",
            describe(info.child, position),
        ),
        else => containers.withElements(
            T,
            containers.withFields(T, position, heads.aggregateHead(.auto, true, ""), true, position, true, describe),
        ),
    };
}
