pub const fixture = "SECRET";
