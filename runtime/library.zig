//! What the runtime knows of the library that it serves. The generator writes this file anew for
//! each side; these values are for the runtime's own tests.

pub const name = "lib";

/// The names that an `anyerror` can arrive as.
pub const Errors = error{Known};

/// Whether `Errors` and the errors of `std` are all the errors that the library can have.
pub const lists_every_error = false;

/// `name` as symbols have it.
pub const symbol_prefix = "lib";

/// The root file of the API.
pub const api = struct {};
/// The escaped paths of its other files that have wrappers, and the root's constants that only name one of those.
pub const files = [_][]const u8{};
pub const NameOfFile = enum {};

/// The named modules that the API imports, each as `@"import NAME"`.
pub const modules = struct {};
pub const fingerprints = @import("apigen-fingerprints.zig");

pub const link = @import("apigen-link.zig");

/// Whether it was generated with `--like-builds`.
pub const like_builds = false;

/// Whether this is an API that has sealed fields or variables.
pub const has_sealed_values = false;

/// The sealed fields that hold a callback which the library may compare with a function of its own.
pub const ComparedField = enum {};

/// The sealed fields that `--like-builds` would make plain.
pub const PlainWithLikeBuilds = enum {};

/// The options that the library reads from `root`, and that its own root file sets.
pub const root_settings = [_][]const u8{};

/// The contents of each file of the API.
pub const texts = [_][]const u8{};

/// Whether the library's own code tests for `error.UnknownError`.
pub const names_unknown_error = false;

/// Whether a vtable other than those of `std` may cross.
pub const has_vtables = true;

/// The wrappers whose address stands for the library's function. For the constants whose address is swapped in the same
/// way, `aliased_types` has the last word of each type's name.
pub const aliased_functions = [_][]const u8{};
pub const aliased_types = [_][]const u8{};

/// The functions of the API that return a type that they declare under another name, or choose.
pub const type_functions = [_][]const u8{};

/// Types whose fields the API hides, each with its path in the API.
pub const opaque_types = [_]struct { type, []const u8 }{};

/// Fields that the API wraps in `Sealed`.
pub const sealed_fields = [_]struct { type, []const u8 }{};

/// The parts of the runtime that only some libraries need. A generated copy of the runtime has only the parts that its
/// library needs.
pub const parts = struct {
    pub const stream = @import("streams/stream.zig");
    pub const io = @import("bridge/io.zig");
    pub const function = @import("bridge/function.zig");
    pub const vtable = @import("bridge/vtable.zig");
    pub const watch = @import("bridge/watch.zig");
    pub const sealed = @import("sealed.zig");
    pub const unsealing = @import("unsealing.zig");
    pub const constants = @import("bridge/constants.zig");
    pub const std_errors = @import("calls/std_errors.zig");
    pub const c_abi = @import("calls/c_abi.zig");
    pub const stored = @import("types/stored.zig");
};
