const Sink = @This();

vtable: *const VTable,

pub const VTable = struct { put: *const fn (*Sink, u32) error{Full}!void };

var sent: u32 = 0;

pub fn put(sink: *Sink, number: u32) !void {
    sent += 1;
    try sink.vtable.put(sink, number);
}

/// Carried, so the library has to open `sent` in a copy of this file.
pub fn skip(amount: anytype) void {
    sent += amount;
}

pub fn count() u32 {
    return sent;
}
