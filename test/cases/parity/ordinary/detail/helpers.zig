pub const expected = 7;
