//! @api(all)

pub const Known = error{InTheApi};

pub fn fail(which: u8) anyerror!void {
    return switch (which) {
        0 => error.InTheApi,
        1 => error.Declared,
        2 => error.Undeclared,
        else => error.OnAnotherThread,
    };
}

pub fn nameOf(err: anyerror) []const u8 {
    return @errorName(err);
}
