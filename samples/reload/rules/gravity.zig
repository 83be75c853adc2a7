pub const name = "gravity";
pub const pull = -1;
