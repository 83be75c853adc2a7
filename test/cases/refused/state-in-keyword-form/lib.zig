var frames: u64 = 0;

api inline fn frameCount() u64 {
    return frames;
}
