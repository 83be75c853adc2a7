pub var total: u64 = 100;
