//! Declarations chosen by the target. No branch for Plan 9 compiles anywhere.
const builtin = @import("builtin");

const is_plan9 = builtin.target.os.tag == .plan9;

pub const os = if (is_plan9) @import("plan9.zig") else @import("portable.zig");

pub const Clock = switch (builtin.target.os.tag) {
    .plan9 => struct {
        /// @api
        pub fn ticks() u32 {
            @compileError("no clock");
        }
    },
    else => struct {
        /// @api
        pub fn ticks() u64 {
            return "SECRET".len;
        }
    },
};

pub const Word = if (@sizeOf(usize) == 8) u64 else u32;
pub const pageSize = if (is_plan9) @import("plan9.zig").pageSize else os.pageSize;
pub const only_on_plan9 = if (is_plan9) @import("plan9.zig").Note else @compileError("needs Plan 9");

/// @api
pub fn invert(word: Word) Word {
    return ~word;
}
