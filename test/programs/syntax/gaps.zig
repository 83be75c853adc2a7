//! Syntax that tree-sitter's grammar rejects or nests wrongly on its own. It is parsed, and never compiled.
// zig fmt: off
a: error{A} = error.A,
b: (u8),
c: blk: { break :blk u8; },
d: if (x) u8 else if (y) u16 else u32 align(4) = 0,
e: []if (x) []if (y) u8 else u9 else u16,
f: *align(4) const if (x) a.B else a.C(u8),
g: ?a.b!?c.d,
h: [*c]**u8,
i: *const fn (comptime u8, ...) callconv(.c) if (x) u8 else u16,
comptime j: []for (list) |T| blk: { break :blk T; } else void = {},
k: union(enum(u8)) { async, await: u8, usingnamespace = 3, @"a b" },
l: struct { u8, ?a.b, comptime u8 = 1, *fn () void },
m: [blk: { break :blk 2; }:0]u8,
n: *align(blk: { break :blk 2; }) [1 + blk: { break :blk 2; }]u8,
u8: struct {},
undefined: opaque {},

extern "c" fn external(u8, noalias p: [*:0]const u8, ...) c_int;
extern var far: *align(1:2:3) u8 align(8) addrspace(.gs) linksection("a");

fn result() if (x) struct {} else if (y) error{A}!u8 else switch (z) { else => u8 } {}
fn inferred() !?a.b.C(u8) {}
fn labelled() blk: { break :blk u8; } {}

fn statements() void {
    const one, var two: u8 align(2), three.x, four = f();
    five, six, const seven: *const a.B = f();
    if (c) one, two = f() else two, one = f();
    defer one, two = f();
    while (next()) |*item| : (one, two = f()) {} else |err| if (err) {}
    const typed: ?for (list) |T| blk: { break :blk T; } else void = .{};
    const chosen: if (x) u8 else if (y) u16 else u32 = 0;
    outer: inline for (a, 0.., b + 1..c.d) |x, *y, z| continue :outer else {}
    state: switch (x) { inline .a, .b => |v, tag| continue :state .c, 1...2 => y = 1, else => {} }
    comptime var n = 0;
    comptime { n += 1; }
    { n += 1; }
    (p).* = 1;
    if (c) {}
    (p).* = 1;
    switch (x) { else => {} }
    (p).* = 1;
    nosuspend f();
}

fn operators() void {
    _ = try a.b() + 1;
    _ = try a orelse b;
    _ = a catch b orelse c catch |err| d;
    _ = a catch |err| return err;
    _ = !a.b(c) and !d[0] or !!e.f;
    _ = -a.b * &c.d.*;
    _ = a[i + 1 ..];
    _ = a[i + 1 .. j - 1 :0];
    _ = a[i..j :s];
    _ = a[comptime b.c()..d orelse return null];
    _ = a[b orelse break :outer c .. blk: { break :blk 1; } :0];
    _ = a[i.. :s];
    _ = a[blk: { break :blk 1; }];
    _ = &[_]a.B{ .{ .c = 1 }, .d, .e(1) };
    _ = [2]?a.B{ 1, 2 };
    _ = a.B(u8){ .c = .d } ++ [_]u8{1};
    _ = a * if (c) 1 else 2 + 3;
    _ = a * b{};
    _ = blk: { break :blk .a.b(c); };
    _ = blk: { break :blk (a + b) * c(d)(e, f); };
    _ = !Mask{ true, false };
    _ = comptime a.b + c;
    _ = if (a) b else c.d + 1;
    _ = a + blk: { break :blk 1; } + 2;
    _ = error{ A, B } || a.Error;
    _ = async(await, c_int.x, '}', "é");
    _ =
        \\one
        \\two
    ;
    _ = asm volatile ("" ++ a : [b] "=r" (-> a.B), [c] "=m" (d) : [e] "r" (f.g + 1) : .{ .memory = true });
    asm volatile ("" ::: .{ .memory = true });
}
