pub const font = @embedFile("fonts/mono.bin");
