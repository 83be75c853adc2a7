const print = @import("std").debug.print;
const lib = @import("lib");

fn goodbye(length: usize) noreturn {
    print("{d}\n", .{length});
    lib.quit(0);
}

pub fn main() void {
    lib.check(false) catch |err| print("{t}\n", .{err});
    lib.finish("last words", goodbye);
}
