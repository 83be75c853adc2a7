// What the samples print on every platform.

export const engineEnding = /\n0 bricks left after 812 frames and 28 bounces\n$/;

export const kernelOutput = `kernel: 2 blocks in use
ramdisk: took 4 blocks, and sees 6 in use
kernel: 6 blocks in use
kernel: block 1 of ram0 holds "hello, ram disk!"
kernel: block 99 of ram0: NoSuchBlock
kernel: writing to zero: ReadOnly
`;
