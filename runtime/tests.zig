//! The root of the runtime's own tests. Not copied into generated code.

test {
    _ = @import("calls/convention.zig");
    _ = @import("calls/errors.zig");
    _ = @import("types/direct.zig");
    _ = @import("types/elements.zig");
    _ = @import("types/fingerprint.zig");
    _ = @import("types/long_enums.zig");
    _ = @import("types/type_name.zig");
    _ = @import("load/difference.zig");
    _ = @import("bridge/io.zig");
    _ = @import("sealed.zig");
    _ = @import("unsealing.zig");
    _ = @import("types/shape.zig");
    _ = @import("base/text.zig");
    _ = @import("base/collections.zig");
    _ = @import("types/graph.zig");
    _ = @import("calls/wire.zig");
    _ = @import("precomputed/packed_records.zig");
    _ = @import("precomputed/settings.zig");
}
