//! What a generated API uses, and what its consumers reach as `apigen`.

pub const call = @import("runtime.zig").@"calls/call.zig".call;
pub const Sealed = @import("runtime.zig").@"sealed.zig".Sealed;
pub const alias = @import("runtime.zig").@"bridge/aliases.zig".add;
pub const rootOption = @import("runtime.zig").@"root_option.zig".check;
pub const carried = @import("library.zig").parts.unsealing;
pub const unknownErrorName = @import("runtime.zig").@"calls/foreign_errors.zig".lastName;

pub const load = Library.load;
pub const Library = @import("runtime.zig").@"load/Library.zig";
pub const Reloader = @import("runtime.zig").@"load/Reloader.zig";
pub const Diagnostic = @import("runtime.zig").@"load/report.zig".Diagnostic;
pub const LoadError = @import("runtime.zig").@"load/report.zig".Error;
pub const implement = @import("runtime.zig").@"load/plugin.zig".implement;
pub const forward = @import("runtime.zig").@"process/forward.zig";
pub const bridgeSlotsInUse = @import("runtime.zig").@"bridge/owner.zig".slotsInUse;
