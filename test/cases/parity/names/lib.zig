//! Legal names that generated code could trip over.
//! @api(all)

pub const own_file = @import("apigen.zig");
pub const own_folder = @import("apigen/call.zig");

pub const apigen = 7;
pub const lib = 8;
pub const std = struct {
    pub const mem = 9;
};

pub const @"a type" = struct {
    @"error": u8,
    api: u8 = 2,
    async: u8 = 3,

    pub fn @"fn"(@"the self": @"a type", @"if": u8) u8 {
        return @"the self".@"error" + @"if" + @"the self".api + @"the self".async;
    }
};

pub const left = struct {
    pub fn side() u8 {
        return 'l';
    }
};

pub const right = struct {
    pub fn side() u8 {
        return 'r';
    }
};

/// Spelt like the path of the function in `left`.
pub fn @"left.side"() u8 {
    return '.';
}

/// Has the name of the functions in `left` and `right`, where a bare `side` is ambiguous.
pub fn side() u8 {
    return "SECRET".len;
}

pub fn @"größe \"in\" \\ {{bytes}}"() u8 {
    return 1;
}

pub fn @"u8"(@"type": u8) u8 {
    return @"type" + 1;
}

pub fn third(_: u8, _: []const u8, arg0: u8, _: bool, arg1: u8, _0: u8) u8 {
    return arg0 * 100 + arg1 * 10 + _0;
}

pub fn api(args: u8, result: u8, impl: u8, builtin: u8, root: u8) u8 {
    return args + result + impl + builtin + root;
}
