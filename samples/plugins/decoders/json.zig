const std = @import("std");
const uploader = @import("uploader");

pub const format = "json";

pub fn decode(gpa: std.mem.Allocator, input: *std.Io.Reader, batch: *uploader.Batch) !void {
    var tokens: std.json.Reader = .init(gpa, input);
    defer tokens.deinit();
    const parsed = std.json.parseFromTokenSource([]const uploader.Reading, gpa, &tokens, .{}) catch |err|
        return if (err == error.OutOfMemory) error.OutOfMemory else error.Malformed;
    defer parsed.deinit();
    for (parsed.value) |reading| try batch.add(reading);
}
