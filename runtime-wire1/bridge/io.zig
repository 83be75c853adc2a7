//! The operations of `std.Io` that cannot cross, and what the other side gets in their place.
const std = @import("std");
const arity = @import("../arity.zig");
const compat = @import("../compat.zig");
const convention = @import("../convention.zig");
const errors = @import("../errors.zig");
const fingerprint = @import("../fingerprint.zig");

fn Operation(comptime name: []const u8) type {
    return std.meta.Child(@FieldType(std.Io.VTable, name));
}

pub fn staysHome(comptime name: []const u8) bool {
    return fingerprint.Of(Operation(name)).fault != null;
}

pub fn standIn(comptime name: []const u8) *const Operation(name) {
    const parameters = compat.parameters(Operation(name));
    const Result = convention.ResultOf(Operation(name));
    return arity.define(parameters, Result, .auto, struct {
        fn run(_: void, _: @Tuple(parameters)) Result {
            // Sending a file is only a short cut: on this error, `std` reads and writes the bytes.
            if (comptime mayDecline(Result)) return error.Unimplemented;
            @panic("zig-apigen: the `Io` operation `" ++ name ++ "` cannot cross the library boundary. " ++
                "Call it on the side that owns the `Io`.");
        }
    }.run, {});
}

fn mayDecline(comptime Result: type) bool {
    return @typeInfo(Result) == .error_union and errors.firstOutside(error{Unimplemented}, @typeInfo(Result).error_union.error_set) == null;
}
