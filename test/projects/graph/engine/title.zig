pub const text = @embedFile("data/the title.txt");
