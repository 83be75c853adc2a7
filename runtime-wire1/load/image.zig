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
        const is_wide = @sizeOf(usize) == 8;
        const Header = extern struct { identity: [24]u8, entry: usize, segments: usize, sections: usize, flags: u32, sizes: [2]u16, segment_count: u16, section_size: u16, section_count: u16, names: u16 };
        const Section = extern struct { name: u32, kind: u32, flags: usize, address: usize, offset: usize, size: usize };
        const dynamic_segment = 2;
        const section_without_bytes = 8;

        if (!std.mem.eql(u8, &try image.read([4]u8, 0), "\x7fELF") or try image.read(u8, 4) != @sizeOf(usize) / 4) return;
        const header = try image.read(Header, 0);
        try image.has(header.segments, 0);
        for (0..header.segment_count) |index| {
            const segment = header.segments + index * header.sizes[1];
            const offset = try image.read(usize, segment + @sizeOf(usize));
            try image.has(offset, try image.read(usize, segment + if (is_wide) 32 else 16));
            if (try image.read(u32, segment) == dynamic_segment) try image.isWritten(offset);
        }
        try image.has(header.sections, 0);
        for (1..@max(1, header.section_count)) |index| {
            const section = try image.read(Section, header.sections + index * header.section_size);
            if (section.kind != section_without_bytes and section.size > 0) try image.has(section.offset, section.size);
            if (index == header.names) try if (section.size == 0) error.Incomplete else image.isWritten(section.offset + section.size -| 8);
        }
    }

    fn portableExecutable(image: Image) Incomplete!void {
        const Section = extern struct { name: [8]u8, size: u32, address: u32, file_size: u32, offset: u32, rest: [16]u8 };
        if (!std.mem.eql(u8, &try image.read([2]u8, 0), "MZ")) return;
        const header: u64 = try image.read(u32, 0x3c);
        const sections = header + 24 + try image.read(u16, header + 20);
        for (0..try image.read(u16, header + 6)) |index| {
            const section = try image.read(Section, sections + index * @sizeOf(Section));
            try image.has(section.offset, section.file_size);
            if (std.mem.startsWith(u8, &section.name, ".reloc")) try image.isWritten(section.offset);
        }
    }

    fn machO(image: Image) Incomplete!void {
        const segment_command = 0x19;
        if (try image.read(u32, 0) != 0xfeedfacf) return;
        var command: u64 = 32;
        for (0..try image.read(u32, 16)) |_| {
            if (try image.read(u32, command) == segment_command) try image.has(try image.read(u64, command + 40), try image.read(u64, command + 48));
            command += @max(8, try image.read(u32, command + 4));
        }
    }
};
