pub fn shift(byte: u8) !u8 {
    return if (byte == 255) error.Saturated else byte + 1;
}
