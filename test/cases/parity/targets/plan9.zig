pub const Note = struct { text: @import("std").os.no_such_declaration };

comptime {
    @compileError("this file was compiled");
}

/// @api
pub fn pageSize() !usize {
    return @import("std").os.no_such_function();
}
