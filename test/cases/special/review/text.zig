//! @api(all)

pub fn length(bytes: []const u8) usize {
    return bytes.len;
}
