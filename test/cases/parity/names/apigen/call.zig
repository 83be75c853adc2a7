pub const Sealed = struct {
    apigen: u8,

    /// @api
    pub fn get(sealed: *const Sealed) u8 {
        return sealed.apigen;
    }
};
