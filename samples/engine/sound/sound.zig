//! Bindings to a mixer that is written in C. The engine and the game must play on the same one.

pub extern fn mixer_play(pitch: c_int) void;
pub extern fn mixer_played() c_uint;
pub extern fn mixer_highest() c_int;
