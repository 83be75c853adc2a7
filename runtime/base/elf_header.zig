//! This binary's ELF header, where the loader has put it.
const std = @import("std");
const incremental = @import("incremental.zig");

pub const Header = std.elf.Elf64.Ehdr;

pub fn own() *const Header {
    return if (incremental.hasLinkedThis()) search() else @ptrFromInt(incremental.linkerSymbol("__ehdr_start"));
}

pub fn segmentsOf(header: *const Header) []const std.elf.Elf64.Phdr {
    return @as([*]const std.elf.Elf64.Phdr, @ptrFromInt(@intFromPtr(header) + header.phoff))[0..header.phnum];
}

/// What the loader has added to each address in the file.
pub fn biasOf(header: *const Header) usize {
    const segment = earliestInFile(header).?;
    return @intFromPtr(header) +% segment.offset -% segment.vaddr;
}

/// The segment that holds the header. It need not be the lowest in memory.
fn earliestInFile(header: *const Header) ?*const std.elf.Elf64.Phdr {
    var earliest: ?*const std.elf.Elf64.Phdr = null;
    for (segmentsOf(header)) |*each| {
        if (each.type == .LOAD and (earliest == null or each.offset < earliest.?.offset)) earliest = each;
    }
    return earliest;
}

/// The incremental linker puts the header at the start of the segment that has this section.
const constant: u8 linksection(".rodata") = 1;

var cached_header: std.atomic.Value(?*const Header) = .init(null);

/// The incremental linker defines no `__ehdr_start`, so this walks back from `constant`, a page at a time.
fn search() *const Header {
    if (cached_header.load(.monotonic)) |header| return header;
    var page = std.mem.alignBackward(usize, @intFromPtr(&constant), std.heap.page_size_min);
    while (!isOwn(@ptrFromInt(page))) page -= std.heap.page_size_min;
    cached_header.store(@ptrFromInt(page), .monotonic);
    return @ptrFromInt(page);
}

/// Whether `header` is that of this binary. A program may embed another ELF file, but the header of an embedded file
/// does not match the addresses of this binary's data and code.
fn isOwn(header: *const Header) bool {
    if (!std.mem.startsWith(u8, std.mem.asBytes(header), std.elf.MAGIC)) return false;
    if (header.phentsize != @sizeOf(std.elf.Elf64.Phdr)) return false;
    if (earliestInFile(header) == null) return false;
    return isMappedAs(header, @intFromPtr(&constant), .{ .R = true }) and
        isMappedAs(header, @intFromPtr(&cached_header), .{ .R = true, .W = true }) and
        isMappedAs(header, @intFromPtr(&search), .{ .R = true, .X = true });
}

fn isMappedAs(header: *const Header, address: usize, flags: std.elf.PF) bool {
    for (segmentsOf(header)) |each| {
        if (each.type == .LOAD and address -% biasOf(header) -% each.vaddr < each.memsz) return each.flags == flags;
    }
    return false;
}
