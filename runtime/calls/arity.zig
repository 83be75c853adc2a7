//! Defines a function from a list of parameter types, which Zig cannot do in one general form.
const std = @import("std");

pub const max_parameters = 24;

/// A function of `P` that calls `handler(context, arguments)`. There can be thousands of these, so
/// the work belongs in `handler`, which they share.
pub fn define(
    comptime P: []const type,
    comptime Result: type,
    comptime convention: std.builtin.CallingConvention,
    comptime handler: anytype,
    comptime context: anytype,
) *const Function(P, Result, convention) {
    // zig fmt: off
    return &switch (P.len) {
        0 => struct {
            fn run() callconv(convention) Result {
                return handler(context, .{});
            }
        },
        1 => struct {
            fn run(a: P[0]) callconv(convention) Result {
                return handler(context, .{a});
            }
        },
        2 => struct {
            fn run(a: P[0], b: P[1]) callconv(convention) Result {
                return handler(context, .{ a, b });
            }
        },
        3 => struct {
            fn run(a: P[0], b: P[1], c: P[2]) callconv(convention) Result {
                return handler(context, .{ a, b, c });
            }
        },
        4 => struct {
            fn run(a: P[0], b: P[1], c: P[2], d: P[3]) callconv(convention) Result {
                return handler(context, .{ a, b, c, d });
            }
        },
        5 => struct {
            fn run(a: P[0], b: P[1], c: P[2], d: P[3], e: P[4]) callconv(convention) Result {
                return handler(context, .{ a, b, c, d, e });
            }
        },
        6 => struct {
            fn run(a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], f: P[5]) callconv(convention) Result {
                return handler(context, .{ a, b, c, d, e, f });
            }
        },
        7 => struct {
            fn run(a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], f: P[5], g: P[6]) callconv(convention) Result {
                return handler(context, .{ a, b, c, d, e, f, g });
            }
        },
        8 => struct {
            fn run(a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], f: P[5], g: P[6], h: P[7]) callconv(convention) Result {
                return handler(context, .{ a, b, c, d, e, f, g, h });
            }
        },
        9 => struct {
            fn run(
                a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], f: P[5], g: P[6], h: P[7],
                i: P[8],
            ) callconv(convention) Result {
                return handler(context, .{ a, b, c, d, e, f, g, h, i });
            }
        },
        10 => struct {
            fn run(
                a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], f: P[5], g: P[6], h: P[7],
                i: P[8], j: P[9],
            ) callconv(convention) Result {
                return handler(context, .{ a, b, c, d, e, f, g, h, i, j });
            }
        },
        11 => struct {
            fn run(
                a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], f: P[5], g: P[6], h: P[7],
                i: P[8], j: P[9], k: P[10],
            ) callconv(convention) Result {
                return handler(context, .{ a, b, c, d, e, f, g, h, i, j, k });
            }
        },
        12 => struct {
            fn run(
                a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], f: P[5], g: P[6], h: P[7],
                i: P[8], j: P[9], k: P[10], l: P[11],
            ) callconv(convention) Result {
                return handler(context, .{ a, b, c, d, e, f, g, h, i, j, k, l });
            }
        },
        13 => struct {
            fn run(
                a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], f: P[5], g: P[6], h: P[7],
                i: P[8], j: P[9], k: P[10], l: P[11], m: P[12],
            ) callconv(convention) Result {
                return handler(context, .{ a, b, c, d, e, f, g, h, i, j, k, l, m });
            }
        },
        14 => struct {
            fn run(
                a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], f: P[5], g: P[6], h: P[7],
                i: P[8], j: P[9], k: P[10], l: P[11], m: P[12], n: P[13],
            ) callconv(convention) Result {
                return handler(context, .{ a, b, c, d, e, f, g, h, i, j, k, l, m, n });
            }
        },
        15 => struct {
            fn run(
                a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], f: P[5], g: P[6], h: P[7],
                i: P[8], j: P[9], k: P[10], l: P[11], m: P[12], n: P[13], o: P[14],
            ) callconv(convention) Result {
                return handler(context, .{ a, b, c, d, e, f, g, h, i, j, k, l, m, n, o });
            }
        },
        16 => struct {
            fn run(
                a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], f: P[5], g: P[6], h: P[7],
                i: P[8], j: P[9], k: P[10], l: P[11], m: P[12], n: P[13], o: P[14], p: P[15],
            ) callconv(convention) Result {
                return handler(context, .{ a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p });
            }
        },
        17 => struct {
            fn run(
                a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], f: P[5], g: P[6], h: P[7],
                i: P[8], j: P[9], k: P[10], l: P[11], m: P[12], n: P[13], o: P[14], p: P[15],
                q: P[16],
            ) callconv(convention) Result {
                return handler(context, .{ a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q });
            }
        },
        18 => struct {
            fn run(
                a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], f: P[5], g: P[6], h: P[7],
                i: P[8], j: P[9], k: P[10], l: P[11], m: P[12], n: P[13], o: P[14], p: P[15],
                q: P[16], r: P[17],
            ) callconv(convention) Result {
                return handler(context, .{ a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r });
            }
        },
        19 => struct {
            fn run(
                a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], f: P[5], g: P[6], h: P[7],
                i: P[8], j: P[9], k: P[10], l: P[11], m: P[12], n: P[13], o: P[14], p: P[15],
                q: P[16], r: P[17], s: P[18],
            ) callconv(convention) Result {
                return handler(context, .{ a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s });
            }
        },
        20 => struct {
            fn run(
                a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], f: P[5], g: P[6], h: P[7],
                i: P[8], j: P[9], k: P[10], l: P[11], m: P[12], n: P[13], o: P[14], p: P[15],
                q: P[16], r: P[17], s: P[18], t: P[19],
            ) callconv(convention) Result {
                return handler(context, .{ a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t });
            }
        },
        21 => struct {
            fn run(
                a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], f: P[5], g: P[6], h: P[7],
                i: P[8], j: P[9], k: P[10], l: P[11], m: P[12], n: P[13], o: P[14], p: P[15],
                q: P[16], r: P[17], s: P[18], t: P[19], u: P[20],
            ) callconv(convention) Result {
                return handler(context, .{ a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u });
            }
        },
        22 => struct {
            fn run(
                a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], f: P[5], g: P[6], h: P[7],
                i: P[8], j: P[9], k: P[10], l: P[11], m: P[12], n: P[13], o: P[14], p: P[15],
                q: P[16], r: P[17], s: P[18], t: P[19], u: P[20], v: P[21],
            ) callconv(convention) Result {
                return handler(context, .{ a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v });
            }
        },
        23 => struct {
            fn run(
                a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], f: P[5], g: P[6], h: P[7],
                i: P[8], j: P[9], k: P[10], l: P[11], m: P[12], n: P[13], o: P[14], p: P[15],
                q: P[16], r: P[17], s: P[18], t: P[19], u: P[20], v: P[21], w: P[22],
            ) callconv(convention) Result {
                return handler(context, .{ a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w });
            }
        },
        24 => struct {
            fn run(
                a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], f: P[5], g: P[6], h: P[7],
                i: P[8], j: P[9], k: P[10], l: P[11], m: P[12], n: P[13], o: P[14], p: P[15],
                q: P[16], r: P[17], s: P[18], t: P[19], u: P[20], v: P[21], w: P[22], x: P[23],
            ) callconv(convention) Result {
                return handler(context, .{ a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x });
            }
        },
        else => @compileError("too many parameters"),
    }.run;
    // zig fmt: on
}

pub fn Function(comptime P: []const type, comptime Result: type, comptime convention: std.builtin.CallingConvention) type {
    return @Fn(P, &@splat(.{}), Result, .{ .@"callconv" = convention });
}
