//! Carried code that reads and writes fields which the API seals.
//! @api(all)
const std = @import("std");

pub const Logger = struct {
    out: *std.Io.Writer,
    gpa: std.mem.Allocator,
    failure: ?error{Full} = null,
    lines: u32 = 0,

    pub fn init(out: *std.Io.Writer, gpa: std.mem.Allocator) Logger {
        return .{ .out = out, .gpa = gpa };
    }

    pub inline fn sibling(logger: *const Logger, out: *std.Io.Writer) Logger {
        return .{ .out = out, .gpa = logger.gpa };
    }

    pub fn log(logger: *Logger, comptime pattern: []const u8, arguments: anytype) void {
        const line = std.fmt.allocPrint(logger.gpa, pattern, arguments) catch return;
        defer logger.gpa.free(line);
        logger.number();
        logger.out.print("{s}\n", .{line}) catch {
            logger.failure = error.Full;
        };
    }

    pub fn number(logger: *Logger) void {
        logger.lines += 1;
        logger.out.print("{d}: ", .{logger.lines + "SECRET".len}) catch {};
    }

    pub fn check(logger: *const Logger) error{Full}!void {
        return logger.failure orelse {};
    }
};

pub const Counter = struct {
    sink: std.Io.Writer.Discarding,
    interface: std.Io.Writer,

    pub fn init(buffer: []u8) Counter {
        return .{ .sink = .init(&.{}), .interface = .fixed(buffer) };
    }

    pub fn print(counter: *Counter, comptime pattern: []const u8, arguments: anytype) !void {
        try counter.interface.print(pattern, arguments);
        try writeTo(&counter.interface);
    }

    pub fn written(counter: *const Counter) []const u8 {
        return counter.interface.buffered();
    }
};

pub fn writeTo(writer: *std.Io.Writer) !void {
    try writer.writeByte('.');
}
