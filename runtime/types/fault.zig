//! Why a type cannot cross, in the words that users read.
const std = @import("std");
const collections = @import("../base/collections.zig");
const Record = @import("record.zig").Record;
const text = @import("../base/text.zig");

pub const Cause = enum {
    shared_error,
    shared_function,
    shared_stream,
    shared_sentinel,
    stream_by_value,
    opaque_by_value,
    index_into_std,
    comptime_only,
    variadic,
    too_many_parameters,
};

pub const Fault = struct {
    cause: Cause,
    /// The way from the function to the type, such as `parameter 1.*.items[i]`.
    path: []const u8 = "",

    pub fn message(comptime fault: Fault, comptime function: []const u8) []const u8 {
        return "`" ++ function ++ "` cannot cross the library boundary: " ++ fault.explanation();
    }

    pub fn explanation(comptime fault: Fault) []const u8 {
        const shared_fix = ", but both would read it through a pointer. " ++
            "Pass it by value, or keep it in a type marked `@api(opaque)`.";
        return (if (fault.path.len == 0) "it" else "`" ++ fault.path ++ "`") ++ switch (fault.cause) {
            .shared_error => " is an error, which each binary numbers in its own way" ++ shared_fix,
            .shared_function => " points to Zig code, which each binary calls in its own way" ++ shared_fix,
            .shared_stream => " is a stream, which only one of the two binaries can drive" ++ shared_fix,
            .shared_sentinel => " may point to a constant whose address is compared. Each binary has its own copy of " ++
                "that, and both would read this pointer from memory. " ++
                "Use an optional pointer, and null in the constant's place.",
            .stream_by_value => " is a stream, which stops working when it is copied. Pass a pointer to it.",
            .opaque_by_value => " is opaque, so consumers do not know its size. Pass a single-item pointer to it.",
            .index_into_std => " is a `std.Progress.Node`, an index into a variable of `std`, " ++
                "of which each binary has its own. Report progress through a callback.",
            .comptime_only => " exists only at compile time. Make the function `inline`, so that its body is carried.",
            .variadic => " takes C variable arguments. Take a slice.",
            .too_many_parameters => " has more than 24 parameters. Put them in a struct.",
        };
    }
};

const refusal = "refused: ";

/// The head of the record of a type that cannot cross.
pub fn headOf(comptime cause: Cause) [:0]const u8 {
    return refusal ++ @tagName(cause);
}

/// Finds the fault with the shortest path from `start`. Asserts that `start` reaches a fault.
pub fn nearest(comptime start: *const Record) Fault {
    var found: collections.Set(*const Record, hashOfRecord) = .{};
    var ways: collections.List(struct { from: usize, step: []const u8 }) = .{};
    var index = found.add(start);
    ways.append(.{ .from = 0, .step = "" });
    while (causeIn(found.at(index).head) == null) : (index += 1) {
        for (found.at(index).allMembers()) |member| {
            if (found.add(member.record orelse continue) < ways.len) continue;
            const step = if (member.role == .field) "." ++ text.span(member.name) else text.span(member.name);
            ways.append(.{ .from = index, .step = step });
        }
        std.debug.assert(index + 1 < found.keys.len);
    }
    var fault: Fault = .{ .cause = causeIn(found.at(index).head).? };
    while (index != 0) : (index = ways.storage[index].from) fault.path = ways.storage[index].step ++ fault.path;
    return fault;
}

fn causeIn(comptime head: [*:0]const u8) ?Cause {
    return @field(Cause, std.mem.cutPrefix(u8, text.span(head), refusal) orelse return null);
}

pub fn hashOfRecord(comptime record: *const Record) u64 {
    if (record.type_name) |name| return text.key(text.span(name));
    const inner = if (record.member_count == 0) null else record.members[record.member_count - 1].record;
    return text.mix(text.key(text.span(record.head)), if (inner) |last| hashOfRecord(last) else 0);
}
