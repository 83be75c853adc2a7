const std = @import("std");
const apigen = @import("apigen");
const uploader = @import("uploader.zig");

const Decoder = apigen.Plugin(uploader.Decoder);

const uploads = [_]struct { format: []const u8, data: []const u8 }{
    .{ .format = "csv", .data = "boiler,71.5\ncellar,12\n" },
    .{ .format = "json", .data = "[{\"sensor\": \"roof\", \"value\": -3.25}]" },
    .{ .format = "csv", .data = "no comma here\n" },
    .{ .format = "xml", .data = "<readings/>" },
};

pub fn main(init: std.process.Init) !void {
    const arena = init.arena.allocator();
    var stdout = std.Io.File.stdout().writerStreaming(init.io, &.{});
    const out = &stdout.interface;

    var decoders: std.StringArrayHashMapUnmanaged(Decoder) = .empty;
    defer for (decoders.values()) |*decoder| decoder.close();
    for ((try init.minimal.args.toSlice(arena))[1..]) |path| {
        var diagnostic: apigen.Diagnostic = .{};
        const decoder = Decoder.open(init.io, path, &diagnostic) catch std.process.fatal("{f}", .{diagnostic});
        try decoders.put(arena, decoder.api.format, decoder);
    }

    for (uploads) |upload| {
        try out.print("{s}:", .{upload.format});
        const decoder = decoders.get(upload.format) orelse {
            try out.writeAll(" no decoder\n");
            continue;
        };
        var input: std.Io.Reader = .fixed(upload.data);
        var batch: uploader.Batch = .{ .arena = arena };
        decoder.api.decode(init.gpa, &input, &batch) catch |err| try out.print(" {t}", .{err});
        for (batch.readings.items) |reading| try out.print(" {s}={d}", .{ reading.sensor, reading.value });
        try out.writeAll("\n");
    }

    for (decoders.values()) |decoder| {
        if (decoder.api.uploads) |count| try out.print("{s} read {d} uploads\n", .{ decoder.api.format, count() });
    }
}
