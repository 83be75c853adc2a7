//! A library's `panic`, which hands each one to the program's.
const std = @import("std");
const error_traces = @import("error_traces.zig");
const programs = @import("program.zig");

const Full = std.debug.FullPanic(call);

pub fn call(message: []const u8, first_address: ?usize) noreturn {
    @branchHint(.cold);
    const address = first_address orelse @returnAddress();
    if (programs.current()) |program| if (program.panic) |handler| {
        const errors = error_traces.copyOf(@errorReturnTrace());
        handler(message.ptr, message.len, address, &errors);
    };
    std.debug.defaultPanic(message, address);
}

/// Returns unless the program has a function of its own for this safety check.
fn offer(name: [*:0]const u8, first: usize, second: usize) void {
    const program = programs.current() orelse return;
    if (program.failCheck) |handler| handler(name, first, second);
}

// The handlers of `Full` are inlined, so that a trace starts at the check that failed.
fn plain(comptime name: [:0]const u8) fn () noreturn {
    return struct {
        fn fail() noreturn {
            @branchHint(.cold);
            offer(name, 0, 0);
            @call(.always_inline, @field(Full, name), .{});
        }
    }.fail;
}

fn withNumbers(comptime name: [:0]const u8) fn (usize, usize) noreturn {
    return struct {
        fn fail(first: usize, second: usize) noreturn {
            @branchHint(.cold);
            offer(name, first, second);
            @call(.always_inline, @field(Full, name), .{ first, second });
        }
    }.fail;
}

pub fn sliceCastLenRemainder(length: usize) noreturn {
    @branchHint(.cold);
    offer("sliceCastLenRemainder", length, 0);
    @call(.always_inline, Full.sliceCastLenRemainder, .{length});
}

// These take values of the library's own types or errors, so they arrive as a message.
pub const sentinelMismatch = Full.sentinelMismatch;
pub const inactiveUnionField = Full.inactiveUnionField;
pub const unwrapError = Full.unwrapError;
pub const unexpectedErrorCode = Full.unexpectedErrorCode;

pub const outOfBounds = withNumbers("outOfBounds");
pub const startGreaterThanEnd = withNumbers("startGreaterThanEnd");
pub const reachedUnreachable = plain("reachedUnreachable");
pub const unwrapNull = plain("unwrapNull");
pub const castToNull = plain("castToNull");
pub const incorrectAlignment = plain("incorrectAlignment");
pub const invalidErrorCode = plain("invalidErrorCode");
pub const integerOutOfBounds = plain("integerOutOfBounds");
pub const integerOverflow = plain("integerOverflow");
pub const shlOverflow = plain("shlOverflow");
pub const shrOverflow = plain("shrOverflow");
pub const divideByZero = plain("divideByZero");
pub const exactDivisionRemainder = plain("exactDivisionRemainder");
pub const integerPartOutOfBounds = plain("integerPartOutOfBounds");
pub const corruptSwitch = plain("corruptSwitch");
pub const shiftRhsTooBig = plain("shiftRhsTooBig");
pub const invalidEnumValue = plain("invalidEnumValue");
pub const forLenMismatch = plain("forLenMismatch");
pub const copyLenMismatch = plain("copyLenMismatch");
pub const memcpyAlias = plain("memcpyAlias");
pub const noreturnReturned = plain("noreturnReturned");
pub const loadUninstantiableType = plain("loadUninstantiableType");
