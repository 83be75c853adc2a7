//! Flate reaches into its streams' buffers, and asserts that they have one.
//! @api(all)
const std = @import("std");
const flate = std.compress.flate;

var window: [flate.max_window_len]u8 = undefined;

pub fn compress(text: []const u8, out: *std.Io.Writer) std.Io.Writer.Error!void {
    var compressor: flate.Compress = try .init(out, &window, .gzip, .default);
    try compressor.writer.writeAll(text);
    try compressor.finish();
}

pub fn expand(in: *std.Io.Reader, out: *std.Io.Writer) std.Io.Reader.StreamRemainingError!usize {
    var decompressor: flate.Decompress = .init(in, .gzip, &window);
    return decompressor.reader.streamRemaining(out);
}
