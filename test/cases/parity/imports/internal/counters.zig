var SECRET_issued: u32 = 0;

pub const Counter = struct {
    step: u32,

    /// @api
    pub fn advance(counter: Counter) u32 {
        SECRET_issued += counter.step;
        return SECRET_issued;
    }
};

/// @api
pub fn next() u32 {
    SECRET_issued += 1;
    return SECRET_issued;
}
