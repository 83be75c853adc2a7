//! Defines the entry point of a bound function. It does what `arity.define` does, for at most the words that
//! registers hold, at a third of the cost to the compiler.

/// A C function with the parameters `P` that passes its arguments and `context` on to `shared`.
pub fn define(
    comptime P: []const type,
    comptime Result: type,
    comptime shared: anytype,
    comptime context: *const anyopaque,
) *const anyopaque {
    return &switch (P.len) {
        0 => struct {
            fn run() callconv(.c) Result {
                return shared(context);
            }
        },
        1 => struct {
            fn run(a: P[0]) callconv(.c) Result {
                return shared(a, context);
            }
        },
        2 => struct {
            fn run(a: P[0], b: P[1]) callconv(.c) Result {
                return shared(a, b, context);
            }
        },
        3 => struct {
            fn run(a: P[0], b: P[1], c: P[2]) callconv(.c) Result {
                return shared(a, b, c, context);
            }
        },
        4 => struct {
            fn run(a: P[0], b: P[1], c: P[2], d: P[3]) callconv(.c) Result {
                return shared(a, b, c, d, context);
            }
        },
        5 => struct {
            fn run(a: P[0], b: P[1], c: P[2], d: P[3], e: P[4]) callconv(.c) Result {
                return shared(a, b, c, d, e, context);
            }
        },
        6 => struct {
            fn run(a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], f: P[5]) callconv(.c) Result {
                return shared(a, b, c, d, e, f, context);
            }
        },
        7 => struct {
            fn run(a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], f: P[5], g: P[6]) callconv(.c) Result {
                return shared(a, b, c, d, e, f, g, context);
            }
        },
        8 => struct {
            fn run(a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], f: P[5], g: P[6], h: P[7]) callconv(.c) Result {
                return shared(a, b, c, d, e, f, g, h, context);
            }
        },
        else => unreachable,
    }.run;
}
