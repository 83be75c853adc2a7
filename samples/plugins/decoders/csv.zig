const std = @import("std");
const uploader = @import("uploader");

pub const format = "csv";

var count: u32 = 0;

pub fn decode(_: std.mem.Allocator, input: *std.Io.Reader, batch: *uploader.Batch) !void {
    count += 1;
    while (input.takeDelimiter('\n') catch return error.Malformed) |line| {
        const sensor, const value = std.mem.cutScalar(u8, line, ',') orelse return error.Malformed;
        try batch.add(.{ .sensor = sensor, .value = std.fmt.parseFloat(f64, value) catch return error.Malformed });
    }
}

pub fn uploads() u32 {
    return count;
}
