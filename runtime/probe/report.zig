//! The probe gives each answer as a compile error: `apigen-report KIND SUBJECT REST`.
const text = @import("../base/text.zig");

/// The error is raised in a type of its own, so that the caller goes on compiling, and a repeated answer is given once.
fn Report(comptime words: []const u8) type {
    return struct {
        comptime {
            @compileError("apigen-report " ++ words);
        }
    };
}

pub fn report(comptime kind: []const u8, comptime subject: usize, comptime rest: []const u8) void {
    _ = Report(kind ++ " " ++ text.decimal(subject) ++ " " ++ rest);
}
