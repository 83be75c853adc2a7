const std = @import("std");
const apigen = @import("apigen");
const elf = std.elf;

const capacity = 16 << 20;

pub fn system(number: usize, arguments: [4]usize) usize {
    return asm volatile ("syscall"
        : [result] "={rax}" (-> usize),
        : [number] "{rax}" (number),
          [first] "{rdi}" (arguments[0]),
          [second] "{rsi}" (arguments[1]),
          [third] "{rdx}" (arguments[2]),
          [fourth] "{r10}" (arguments[3]),
          [fifth] "{r8}" (@as(isize, -1)),
          [sixth] "{r9}" (@as(usize, 0)),
        : .{ .rcx = true, .r11 = true, .memory = true });
}

fn executableMemory() [*]u8 {
    return @ptrFromInt(system(9, .{ 0, capacity, 7, 0x22 }));
}

fn table(comptime T: type, file: [*]u8, offset: u64, size: u64) []align(1) T {
    return std.mem.bytesAsSlice(T, file[offset..][0..size]);
}

/// Maps a shared object, binds its imports from the manifest, and returns its function `entry`.
pub fn load(path: [*:0]const u8, entry: []const u8) *const fn () callconv(.c) void {
    const file = executableMemory();
    _ = system(0, .{ system(2, .{ @intFromPtr(path), 0, 0, 0 }), @intFromPtr(file), capacity, 0 });
    const header = table(elf.Elf64_Ehdr, file, 0, @sizeOf(elf.Elf64_Ehdr))[0];
    const sections = table(elf.Elf64_Shdr, file, header.e_shoff, header.e_shnum * @sizeOf(elf.Elf64_Shdr));

    const image = executableMemory();
    for (sections) |section| if (section.sh_flags & elf.SHF_ALLOC != 0 and section.sh_type != elf.SHT_NOBITS)
        @memcpy(image + section.sh_addr, file[section.sh_offset..][0..section.sh_size]);

    const dynamic = for (sections) |section| {
        if (section.sh_type == elf.SHT_DYNSYM) break section;
    } else @trap();
    const symbols = table(elf.Elf64_Sym, file, dynamic.sh_offset, dynamic.sh_size);
    const names: [*:0]const u8 = @ptrCast(file + sections[dynamic.sh_link].sh_offset);

    for (sections) |section| if (section.sh_type == elf.SHT_RELA) {
        for (table(elf.Elf64_Rela, file, section.sh_offset, section.sh_size)) |relocation| {
            const symbol = symbols[relocation.r_sym()];
            const address = if (relocation.r_sym() == 0 or symbol.st_shndx != elf.SHN_UNDEF)
                @intFromPtr(image) + symbol.st_value
            else
                @intFromPtr(apigen.manifest().lookup(std.mem.span(names + symbol.st_name)) orelse @trap());
            std.mem.writeInt(u64, image[relocation.r_offset..][0..8], address +% @as(u64, @bitCast(relocation.r_addend)), .little);
        }
    };
    for (symbols) |symbol| if (std.mem.eql(u8, std.mem.span(names + symbol.st_name), entry)) return @ptrCast(image + symbol.st_value);
    @trap();
}
