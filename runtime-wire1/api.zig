//! What a generated API uses, and what its consumers reach as `apigen`.

pub const call = @import("call.zig").call;
pub const Sealed = @import("sealed.zig").Sealed;
pub const unknownErrorName = @import("errors.zig").unknownName;

pub const load = Library.load;
pub const Library = @import("load/Library.zig");
pub const Reloader = @import("load/Reloader.zig");
pub const Diagnostic = @import("load/report.zig").Diagnostic;
pub const LoadError = @import("load/report.zig").Error;
pub const implement = @import("load/plugin.zig").implement;
pub const bridgeSlotsInUse = @import("bridge/owner.zig").slotsInUse;
