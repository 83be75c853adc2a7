//! The root of the runtime's own tests. Not copied into generated code.

test {
    _ = @import("convention.zig");
    _ = @import("errors.zig");
    _ = @import("fingerprint.zig");
    _ = @import("load/difference.zig");
    _ = @import("sealed.zig");
    _ = @import("shape.zig");
    _ = @import("text.zig");
    _ = @import("wire.zig");
}
