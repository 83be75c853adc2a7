pub const limit = 3;

// @api
