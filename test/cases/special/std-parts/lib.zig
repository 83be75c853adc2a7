//! The test copies these files from the compiler's own `std`.

pub const SemanticVersion = @import("std/SemanticVersion.zig");
pub const Uri = @import("std/Uri.zig");
pub const base64 = @import("std/base64.zig");
pub const Wyhash = @import("std/hash/wyhash.zig").Wyhash;
pub const BitStack = @import("std/BitStack.zig");
pub const float = @import("std/fmt/float.zig");
pub const tokenizer = @import("std/zig/tokenizer.zig");
pub const Scanner = @import("std/json/Scanner.zig");

// The default handler would bring all of `std.Io.Threaded` into each release build.
pub const panic = @import("std").debug.no_panic;
