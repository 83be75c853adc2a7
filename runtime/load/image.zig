//! Tells a half-written library from a whole one. A loader maps the file without checking its
//! length, and the program then dies on the first page that is not there.
const std = @import("std");
const builtin = @import("builtin");

const Incomplete = error{Incomplete};

/// True also of a file that cannot be read or is no library: the loader has better words for those.
pub fn isWhole(io: std.Io, path: []const u8) bool {
    const file = std.Io.Dir.cwd().openFile(io, path, .{}) catch return true;
    defer file.close(io);
    const image: Image = .{ .io = io, .file = file, .size = file.length(io) catch return true };
    const checked = switch (builtin.object_format) {
        .elf => image.elf(),
        .coff => image.portableExecutable(),
        .macho => image.machO(),
        else => return true,
    };
    checked catch return false;
    return true;
}

const Image = struct {
    io: std.Io,
    file: std.Io.File,
    size: u64,

    fn read(image: Image, comptime T: type, offset: u64) Incomplete!T {
        try image.has(offset, @sizeOf(T));
        var value: T = undefined;
        const count = image.file.readPositionalAll(image.io, std.mem.asBytes(&value), offset) catch 0;
        return if (count == @sizeOf(T)) value else error.Incomplete;
    }

    fn has(image: Image, offset: u64, length: u64) Incomplete!void {
        if (offset > image.size or length > image.size - offset) return error.Incomplete;
    }

    /// A writer may set the file's length first, which leaves zeros where it has not yet been.
    fn isWritten(image: Image, offset: u64) Incomplete!void {
        if (try image.read(u64, offset) == 0) return error.Incomplete;
    }

    fn elf(image: Image) Incomplete!void {
        const Elf = std.elf.ElfN;
        const class: std.elf.CLASS = if (@sizeOf(usize) == 8) .@"64" else .@"32";
        if (!std.mem.eql(u8, &try image.read([4]u8, 0), std.elf.MAGIC)) return;
        if (try image.read(u8, std.elf.EI.CLASS) != @intFromEnum(class)) return;
        const header = try image.read(Elf.Ehdr, 0);
        try image.has(header.phoff, 0);
        for (0..header.phnum) |index| {
            const segment = try image.read(Elf.Phdr, header.phoff + index * header.phentsize);
            try image.has(segment.offset, segment.filesz);
            if (segment.type == .DYNAMIC) try image.isWritten(segment.offset);
        }
        try image.has(header.shoff, 0);
        for (1..@max(1, header.shnum)) |index| {
            const section = try image.read(Elf.Shdr, header.shoff + index * header.shentsize);
            if (section.type != .NOBITS and section.size > 0) try image.has(section.offset, section.size);
            if (index == header.shstrndx) {
                try if (section.size == 0) error.Incomplete else image.isWritten(section.offset + section.size -| 8);
            }
        }
    }

    fn portableExecutable(image: Image) Incomplete!void {
        // `std.coff` has no type for the DOS stub, which says where the signature `PE\0\0` is.
        const Stub = extern struct { magic: [2]u8, unused: [58]u8, signature_offset: u32 };
        if (!std.mem.eql(u8, &try image.read([2]u8, 0), "MZ")) return;
        const start = @as(u64, (try image.read(Stub, 0)).signature_offset) + "PE\x00\x00".len;
        const header = try image.read(std.coff.Header, start);
        const sections = start + @sizeOf(std.coff.Header) + header.size_of_optional_header;
        for (0..header.number_of_sections) |index| {
            const section = try image.read(std.coff.SectionHeader, sections + index * @sizeOf(std.coff.SectionHeader));
            try image.has(section.pointer_to_raw_data, section.size_of_raw_data);
            if (std.mem.startsWith(u8, &section.name, ".reloc")) try image.isWritten(section.pointer_to_raw_data);
        }
    }

    fn machO(image: Image) Incomplete!void {
        if (try image.read(u32, 0) != std.macho.MH_MAGIC_64) return;
        var offset: u64 = @sizeOf(std.macho.mach_header_64);
        for (0..(try image.read(std.macho.mach_header_64, 0)).ncmds) |_| {
            const command = try image.read(std.macho.load_command, offset);
            if (command.cmd == .SEGMENT_64) {
                const segment = try image.read(std.macho.segment_command_64, offset);
                try image.has(segment.fileoff, segment.filesize);
            }
            offset += @max(@sizeOf(std.macho.load_command), command.cmdsize);
        }
    }
};
