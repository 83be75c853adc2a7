pub const text = @import("text.zig");

pub var SECRET_calls: u32 = 0;

pub fn count() u32 {
    SECRET_calls += 1;
    return SECRET_calls;
}

/// Cannot cross, and must not stop the rest from being offered.
pub fn first(errors: []const anyerror) anyerror {
    return errors[0];
}
