const std = @import("std");
const print = std.debug.print;
const lib = @import("lib");

fn jamOnSecond(page: u32) lib.Fault!void {
    if (page == 2) return error.Jammed;
}

pub fn main() !void {
    var printer: lib.Printer = .{ .gpa = .init(std.heap.c_allocator), .on_page = .init(jamOnSecond) };
    for (0..2) |_| {
        try printer.print();
        print("{d} {any}\n", .{ printer.pages, printer.fault.get() });
    }
    print("{} {}\n", .{ printer.gpa.get().vtable == std.heap.c_allocator.vtable, printer.on_page.get() == &jamOnSecond });

    printer.fault.set(error.Empty);
    printer.gpa.set(.failing);
    print("{s} {!}\n", .{ printer.faultName(), printer.print() });

    const pipe = lib.Pipe.open();
    _ = try pipe.pump();
    try pipe.writer.ptr().print("<{s}>", .{try pipe.reader.ptr().take(2)});
    print("{s}\n", .{try pipe.pump()});
}
