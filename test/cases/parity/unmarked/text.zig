pub fn initial(word: []const u8) !u8 {
    return if (word.len == 0) error.Empty else word[0];
}
