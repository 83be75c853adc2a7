//! How the probe answers.
const text = @import("../base/text.zig");

/// In a type of its own, so that the caller goes on and a repeated answer is given once.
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
