//! The library keeps the caller's writer, and the caller goes on using it.
//! @api(all)
const std = @import("std");
const Writer = std.Io.Writer;

var sink: ?*Writer = null;

pub fn setSink(writer: ?*Writer) ?*Writer {
    defer sink = writer;
    return sink;
}
pub fn log(text: []const u8) void {
    if (sink) |writer| writer.print("[{s}]", .{text}) catch {};
}
pub fn logAround(between: *const fn () void) void {
    log("before");
    between();
    log("after");
}
pub fn logInPlace() Writer.Error!void {
    @memcpy(try sink.?.writableSlice(6), "SECRET");
}

pub const Report = struct {
    out: *Writer,
    lines: u32 = 0,

    pub fn init(out: *Writer) Report {
        return .{ .out = out };
    }
    pub fn line(report: *Report) Writer.Error!void {
        report.lines += 1;
        try report.out.print("line {d};", .{report.lines});
    }
};

pub const Style = struct { out: *Writer, bullet: u8 };

pub fn bullet(style: Style) Writer.Error!void {
    try style.out.writeByte(style.bullet);
}

/// @api(opaque)
pub const Journal = struct {
    SECRET_out: *Writer,

    var only: Journal = undefined;

    pub fn open(out: *Writer) *Journal {
        only = .{ .SECRET_out = out };
        return &only;
    }
    pub fn note(journal: *Journal, n: usize) Writer.Error!void {
        try journal.SECRET_out.splatByteAll('j', n);
    }
};
