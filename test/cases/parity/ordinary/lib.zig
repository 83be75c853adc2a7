//! What real libraries hold, and get away with because Zig compiles lazily.
const std = @import("std");
const root = @import("root");

pub const size = if (@hasDecl(root, "size")) root.size else 8;

pub fn sizeInUse() u8 {
    return size;
}

/// Neither is what `std` looks for in a root file under that name.
pub fn debug(level: u8) u8 {
    return level + 1;
}

pub fn panic(level: u8) u8 {
    return level + 2;
}

pub fn mistyped() u8 {
    return "a";
}

pub const Outdated = struct {
    field: std.NoLongerThere,

    pub fn use(_: *Outdated) void {}
};

const fixture = @embedFile("not-shipped.bin");

pub fn fixtureSize() usize {
    return fixture.len;
}

pub fn entry() callconv(.naked) noreturn {
    asm volatile ("");
}

const windows = struct {
    extern "kernel32" fn GetTickCount() callconv(.winapi) u32;
};

pub fn windowsTicks() u32 {
    return windows.GetTickCount();
}

pub fn ticks() u32 {
    return if (@import("builtin").os.tag == .windows) windowsTicks() else 42;
}

/// Its method needs the lowered copy, which must also hold all that the tests import.
const Hidden = struct {
    pub fn value(_: Hidden) u8 {
        return 7; // SECRET
    }
};

pub fn hidden() Hidden {
    return .{};
}

test {
    _ = @import("detail/tests.zig");
}
