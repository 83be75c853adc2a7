//! @api(all)
const std = @import("std");

pub const Fault = error{ Jammed, Empty };

pub const Printer = struct {
    pages: u32 = 0,
    gpa: std.mem.Allocator,
    fault: ?Fault = null,
    on_page: *const fn (page: u32) Fault!void,

    pub fn print(printer: *Printer) error{OutOfMemory}!void {
        printer.gpa.free(try printer.gpa.alloc(u8, 8));
        printer.pages += 1;
        printer.on_page(printer.pages) catch |err| {
            printer.fault = err;
        };
    }
    pub fn faultName(printer: *const Printer) []const u8 {
        return @errorName(printer.fault orelse return "none");
    }
};

pub const Pipe = struct {
    reader: std.Io.Reader,
    writer: std.Io.Writer,

    var bytes: [32]u8 = undefined;
    var only: Pipe = undefined;

    pub fn open() *Pipe {
        only = .{ .reader = .fixed("abcdef"), .writer = .fixed(&bytes) };
        return &only;
    }
    pub fn pump(pipe: *Pipe) ![]const u8 {
        try pipe.writer.writeByte(try pipe.reader.takeByte());
        return pipe.writer.buffered();
    }
};
