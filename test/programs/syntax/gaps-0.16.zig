//! As `gaps.zig`, for syntax that Zig 0.17 has dropped.
fn dropped() void {
    errdefer |err| log(err);
    _ = a * &b.* ** 2;
    _ = a[0] ** 2 ++ [_]**u8{c} ** 2;
}
