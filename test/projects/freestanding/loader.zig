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

/// Executable, and below 2 GiB like the kernel itself, so that 32 bits reach everything.
fn lowMemory() [*]u8 {
    return @ptrFromInt(system(9, .{ 0, capacity, 7, 0x62 }));
}

fn table(comptime T: type, file: [*]u8, offset: u64, size: u64) []align(1) T {
    return std.mem.bytesAsSlice(T, file[offset..][0..size]);
}

/// Maps an object file, binds its imports from the manifest, and returns its function `entry`.
pub fn load(path: [*:0]const u8, entry: []const u8) *const fn () callconv(.c) void {
    const file = lowMemory();
    _ = system(0, .{ system(2, .{ @intFromPtr(path), 0, 0, 0 }), @intFromPtr(file), capacity, 0 });
    const header = table(elf.Elf64_Ehdr, file, 0, @sizeOf(elf.Elf64_Ehdr))[0];
    const sections = table(elf.Elf64_Shdr, file, header.e_shoff, header.e_shnum * @sizeOf(elf.Elf64_Shdr));

    var free = @intFromPtr(lowMemory());
    for (sections) |*section| if (section.sh_flags & elf.SHF_ALLOC != 0) {
        section.sh_addr = std.mem.alignForward(usize, free, 64);
        free = section.sh_addr + section.sh_size;
        if (section.sh_type != elf.SHT_NOBITS) @memcpy(@as([*]u8, @ptrFromInt(section.sh_addr)), file[section.sh_offset..][0..section.sh_size]);
    };

    const listing = for (sections) |section| {
        if (section.sh_type == elf.SHT_SYMTAB) break section;
    } else @trap();
    const symbols = table(elf.Elf64_Sym, file, listing.sh_offset, listing.sh_size);
    const names: [*:0]const u8 = @ptrCast(file + sections[listing.sh_link].sh_offset);
    var start: usize = 0;
    for (symbols[1..]) |*symbol| {
        const name = std.mem.span(names + symbol.st_name);
        if (symbol.st_shndx == elf.SHN_UNDEF) {
            symbol.st_value = @intFromPtr(apigen.manifest().lookup(name) orelse builtIn(name));
        } else if (symbol.st_shndx < sections.len) symbol.st_value += sections[symbol.st_shndx].sh_addr;
        if (std.mem.eql(u8, name, entry)) start = symbol.st_value;
    }

    for (sections) |section| if (section.sh_type == elf.SHT_RELA and sections[section.sh_info].sh_addr != 0) {
        for (table(elf.Elf64_Rela, file, section.sh_offset, section.sh_size)) |relocation| {
            const place = sections[section.sh_info].sh_addr + relocation.r_offset;
            const value = symbols[relocation.r_sym()].st_value +% @as(u64, @bitCast(relocation.r_addend));
            switch (std.enums.fromInt(elf.R_X86_64, relocation.r_type()).?) {
                .@"64" => store(u64, place, value),
                .@"32", .@"32S" => store(u32, place, value),
                .PC32, .PLT32 => store(u32, place, value -% place),
                .GOTPCREL, .GOTPCRELX, .REX_GOTPCRELX => {
                    store(u64, free, symbols[relocation.r_sym()].st_value);
                    store(u32, place, free +% @as(u64, @bitCast(relocation.r_addend)) -% place);
                    free += 8;
                },
                else => @trap(),
            }
        }
    };
    return @ptrFromInt(start);
}

fn store(comptime Int: type, place: usize, value: u64) void {
    @as(*align(1) Int, @ptrFromInt(place)).* = @truncate(value);
}

/// What the compiler calls of its own accord.
fn builtIn(name: []const u8) *const anyopaque {
    inline for (.{ "memcpy", "memset", "memmove" }) |known|
        if (std.mem.eql(u8, name, known)) return @extern(*const fn () callconv(.c) void, .{ .name = known });
    @trap();
}
