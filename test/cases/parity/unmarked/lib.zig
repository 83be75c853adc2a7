pub const text = @import("text.zig");

pub var calls: u32 = 0;

pub fn count() u32 {
    calls += 1;
    return calls;
}

/// Cannot cross, and must not stop the rest from being offered.
pub fn first(errors: []const anyerror) anyerror {
    return errors[0];
}
