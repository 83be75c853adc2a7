//! @api(all)

pub const Known = error{InTheApi};

pub fn fail(which: u8) anyerror!void {
    return switch (which) {
        0 => error.InTheApi,
        1 => @field(anyerror, "Declared"),
        2 => @field(anyerror, "Undeclared"),
        3 => @field(anyerror, "OnAnotherThread"),
        4 => error.OnlyInABody,
        else => _ = try @import("std").fmt.parseInt(u8, "300", 10),
    };
}

pub fn nameOf(err: anyerror) []const u8 {
    return @errorName(err);
}
