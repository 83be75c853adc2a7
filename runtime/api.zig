//! What a generated API uses, and what its consumers reach as `apigen`.

pub const call = @import("calls/call.zig").call;
pub const callInTest = @import("calls/call.zig").callInTest;
pub const Sealed = @import("sealed.zig").Sealed;
pub const alias = @import("bridge/aliases.zig").add;
pub const rootOption = @import("root_option.zig").check;
pub const carried = @import("library.zig").parts.unsealing;
pub const unknownErrorName = @import("calls/foreign_errors.zig").lastName;

pub const load = Library.load;
pub const Library = @import("load/Library.zig");
pub const Reloader = @import("load/Reloader.zig");
pub const Diagnostic = @import("load/report.zig").Diagnostic;
pub const LoadError = @import("load/report.zig").Error;
pub const implement = @import("load/plugin.zig").implement;
pub const forward = @import("process/forward.zig");
pub const bridgeSlotsInUse = @import("bridge/owner.zig").slotsInUse;

/// Whether this is `static_api`.
pub const is_static = @import("library.zig").link.is_static;
pub const fast_path_miss = @import("precomputed/table.zig").miss;
pub const @"internal: print the table" = @import("precomputed/collect.zig").api;
