//! What the runtime knows of the library that it serves. The generator writes this file anew for
//! each side; these values are for the runtime's own tests.

pub const name = "lib";

/// The names that an `anyerror` can arrive as.
pub const Errors = error{Known};

/// Types whose fields the API hides, each with its path in the API.
pub const opaque_types = [_]struct { type, []const u8 }{};

/// Fields that the API wraps in `Sealed`.
pub const sealed_fields = [_]struct { type, []const u8 }{};
