//! Settings that a program or library gives as `pub const apigen_options` in its root file.
const root = @import("root");
const compat = @import("base/compat.zig");

const Options = struct {
    /// Further names that an `anyerror` can arrive as.
    errors: type = error{},
    /// How many of the other side's functions one function pointer type can stand for.
    function_slots: usize = 256,
    /// How many of the other side's implementations one vtable type can stand for.
    vtable_slots: usize = 64,
    /// How many different functions the vtables of this binary's streams can have, of those that cross.
    stream_slots: usize = 256,
    /// Functions of streams that code compares a vtable's entry with. Read them as `compared_stream_functions`.
    compared: void = {},
    /// The libraries that are bound by `load` and not by the linker.
    load: []const []const u8 = &.{},
    /// In a library: describe its hidden state, so that a `Reloader` can tell when that changes.
    reloadable: bool = false,
    /// In a program: give its libraries its logger, its panic handler and its standard error.
    introduce: bool = true,
};

pub const chosen: Options = chosen: {
    var options: Options = .{};
    if (!@hasDecl(root, "apigen_options")) break :chosen options;
    for (compat.fields(@TypeOf(root.apigen_options))) |field| {
        if (!@hasField(Options, field.name)) @compileError("`apigen_options` has no option `" ++ field.name ++
            "`: the options are " ++
            "errors, function_slots, vtable_slots, stream_slots, compared, load, reloadable and introduce");
        if (@FieldType(Options, field.name) != void) @field(options, field.name) = @field(root.apigen_options, field.name);
    }
    break :chosen options;
};

/// A tuple, since the functions have different types.
pub const compared_stream_functions =
    if (@hasDecl(root, "apigen_options") and @hasField(@TypeOf(root.apigen_options), "compared"))
        root.apigen_options.compared
    else
        .{};
