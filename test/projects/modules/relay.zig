pub const wire = @import("wire");

pub fn send(sink: *wire.Sink, number: u32) !void {
    try sink.put(number);
}
