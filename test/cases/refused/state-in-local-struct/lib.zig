/// @api
pub inline fn nextId() u32 {
    const static = struct {
        var issued: u32 = 0;
    };
    static.issued += 1;
    return static.issued;
}
