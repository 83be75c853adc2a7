const Counter = struct {
    threadlocal var issued: u32 = 0;
};

pub inline fn next() u32 {
    return bump();
}

fn bump() u32 {
    Counter.issued += 1;
    return Counter.issued;
}
