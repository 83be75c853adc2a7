/// @api
pub fn call(apigen: u8, apigen_: u8) u8 {
    return apigen - apigen_;
}
