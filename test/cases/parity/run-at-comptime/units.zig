pub fn toMetres(feet: u32) u32 {
    return feet * 3048 / 10_000;
}
