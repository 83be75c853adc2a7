//! Why a type cannot cross, in the words that users read.

pub const Cause = enum {
    shared_error,
    shared_function,
    shared_stream,
    stream_by_value,
    opaque_by_value,
    comptime_only,
    variadic,
    too_many_parameters,
};

pub const Fault = struct {
    cause: Cause,
    /// The way from the function to the type, such as `parameter 1.*.items[i]`.
    path: []const u8 = "",
    type: type,

    pub fn behind(comptime fault: Fault, comptime step: []const u8) Fault {
        return .{ .cause = fault.cause, .path = step ++ fault.path, .type = fault.type };
    }

    pub fn message(comptime fault: Fault, comptime function: []const u8) []const u8 {
        return "`" ++ function ++ "` cannot cross the library boundary: " ++ fault.explanation();
    }

    pub fn explanation(comptime fault: Fault) []const u8 {
        const shared_fix = ", but both would read it through a pointer. Pass it by value, or keep it in a type marked `@api(opaque)`.";
        return (if (fault.path.len == 0) "it" else "`" ++ fault.path ++ "`") ++ switch (fault.cause) {
            .shared_error => " is an error, which each binary numbers in its own way" ++ shared_fix,
            .shared_function => " points to Zig code, which each binary calls in its own way" ++ shared_fix,
            .shared_stream => " is a stream, which only one of the two binaries can drive" ++ shared_fix,
            .stream_by_value => " is a stream, which stops working when it is copied. Pass a pointer to it.",
            .opaque_by_value => " is opaque, so consumers do not know its size. Pass a single-item pointer to it.",
            .comptime_only => " exists only at compile time. Make the function `inline`, so that its body is carried.",
            .variadic => " takes C variable arguments. Take a slice.",
            .too_many_parameters => " has more than 24 parameters. Put them in a struct.",
        };
    }
};
