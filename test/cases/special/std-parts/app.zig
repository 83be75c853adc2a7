const std = @import("std");
const lib = @import("lib");

pub const panic = std.debug.no_panic;

pub fn main() u8 {
    var buffer: [4096]u8 = undefined;
    var out: std.Io.Writer = .fixed(&buffer);
    inline for (.{ versions, uris, codec, hash, container, floats, tokens, stream }) |part| part(&out) catch return 1;
    return @intFromBool(std.c.write(1, &buffer, out.end) != out.end);
}

fn versions(out: *std.Io.Writer) !void {
    const early = try lib.SemanticVersion.parse("1.2.3-rc.1+abc");
    const late = try lib.SemanticVersion.parse("1.2.3");
    try out.print("{f} {t}\n", .{ early, early.order(late) });
    for ([_][]const u8{ "1.2", "99999999999999999999999.0.0" }) |text| {
        _ = lib.SemanticVersion.parse(text) catch |err| try out.print("{t}\n", .{err});
    }
}

fn uris(out: *std.Io.Writer) !void {
    const uri = try lib.Uri.parse("https://user@example.com:8443/a%20b?q=1#top");
    var raw: [32]u8 = undefined;
    try out.print("{f} {?d} {s}\n", .{ uri, uri.port, try uri.path.toRaw(&raw) });
    _ = lib.Uri.parse("http://example.com:port") catch |err| try out.print("{t}\n", .{err});
}

fn codec(out: *std.Io.Writer) !void {
    var encoded: [32]u8 = undefined;
    var decoded: [11]u8 = undefined;
    const text = lib.base64.standard.Encoder.encode(&encoded, "hello, zig?");
    try lib.base64.standard.Decoder.decode(&decoded, text);
    try lib.base64.url_safe_no_pad.Encoder.encodeWriter(out, "\xff\xfe?");
    try out.print(" {s} {s}\n", .{ text, decoded });
    lib.base64.standard.Decoder.decode(&decoded, "a!==") catch |err| try out.print("{t}\n", .{err});
}

fn hash(out: *std.Io.Writer) !void {
    var state: lib.Wyhash = .init(7);
    for (0..10) |_| state.update("0123456789");
    try out.print("{x} {x}\n", .{ state.final(), lib.Wyhash.hash(7, "abc") });
}

fn container(out: *std.Io.Writer) !void {
    var memory: [256]u8 = undefined;
    var fixed: std.heap.FixedBufferAllocator = .init(&memory);
    var stack: lib.BitStack = .init(fixed.allocator());
    defer stack.deinit();
    for (0..20) |index| try stack.push(@intFromBool(index % 3 == 0));
    while (stack.bit_len > 0) try out.print("{d}", .{stack.pop()});
    stack.ensureTotalCapacity(1 << 20) catch |err| try out.print(" {t}\n", .{err});
}

fn floats(out: *std.Io.Writer) !void {
    var text: [400]u8 = undefined;
    try out.print("{s}\n", .{try lib.float.render(&text, @as(f64, 1234.5678), .{ .mode = .decimal, .precision = 2 })});
    _ = lib.float.render(text[0..60], @as(f64, 1e100), .{ .mode = .decimal }) catch |err| try out.print("{t}\n", .{err});
}

fn tokens(out: *std.Io.Writer) !void {
    var tokenizer: lib.tokenizer.Tokenizer = .init("const x = 1.5;");
    while (true) {
        const token = tokenizer.next();
        try out.print("{s} ", .{token.tag.symbol()});
        if (token.tag == .eof) return out.writeByte('\n');
    }
}

/// The stream gives three bytes at a time, so tokens are split between reads.
fn stream(out: *std.Io.Writer) !void {
    var buffer: [3]u8 = undefined;
    var whole: std.Io.Reader = .fixed("{\"name\": [\"caf\\u00e9\", 12345], ]");
    var slow = whole.limited(.unlimited, &buffer);
    var arena: std.heap.ArenaAllocator = .init(std.heap.c_allocator);
    defer arena.deinit();
    var json: lib.Scanner.Reader = .init(arena.allocator(), &slow.interface);
    defer json.deinit();
    while (json.nextAlloc(arena.allocator(), .alloc_always)) |token| switch (token) {
        .allocated_string, .allocated_number => |text| try out.print("{s} ", .{text}),
        else => try out.print("{t} ", .{token}),
    } else |err| try out.print("{t}\n", .{err});
}
