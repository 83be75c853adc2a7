pub const name = "helium";
pub const pull = 4;
