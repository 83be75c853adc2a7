fn checksum(bytes: []const u8) u8 {
    return bytes[0] ^ bytes[bytes.len - 1];
}

/// @api
pub fn sign(value: anytype) u8 {
    return checksum(&value);
}
