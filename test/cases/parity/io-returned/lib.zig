//! An `Io` that lives in the library.
//! @api(all)
const std = @import("std");

var SECRET_threaded: std.Io.Threaded = undefined;

pub fn start() std.Io {
    SECRET_threaded = .init(std.heap.c_allocator, .{});
    return SECRET_threaded.io();
}
pub fn stop() void {
    SECRET_threaded.deinit();
}
pub fn isOwn(io: std.Io) bool {
    return io.vtable == SECRET_threaded.io().vtable;
}
