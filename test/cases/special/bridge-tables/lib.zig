//! Hands out, and takes, more distinct functions and vtables than a table holds by default.
//! @api(all)

pub const Source = *const fn () usize;
pub const Shape = struct { context: ?*anyopaque, vtable: *const VTable };
pub const VTable = struct { sides: *const fn (context: ?*anyopaque) usize };

/// @api(skip)
pub const apigen_options = .{ .function_slots = 4 };

fn Numbered(comptime n: usize) type {
    return struct {
        const vtable: VTable = .{ .sides = sides };

        fn number() usize {
            return n;
        }
        fn sides(_: ?*anyopaque) usize {
            return n;
        }
    };
}

pub fn source(index: usize) Source {
    @setEvalBranchQuota(10_000);
    inline for (0..300) |n| if (n == index) return Numbered(n).number;
    unreachable;
}

pub fn shape(index: usize) Shape {
    inline for (0..80) |n| if (n == index) return .{ .context = null, .vtable = &Numbered(n).vtable };
    unreachable;
}

pub fn call(callback: Source) usize {
    return callback();
}
