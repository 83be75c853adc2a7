//! What a generated API uses, and what its consumers reach as `apigen`.

pub const call = @import("call.zig").call;
pub const Sealed = @import("sealed.zig").Sealed;
pub const unknownErrorName = @import("errors.zig").unknownName;
