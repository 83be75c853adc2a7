//! Stops a program that the system's loader has bound to an export that an incremental update has left behind. The old
//! name may lead to old code, or to new code that would misread its arguments.
const std = @import("std");
const builtin = @import("builtin");
const fingerprint = @import("../types/fingerprint.zig");
const incremental = @import("../base/incremental.zig");
const library = @import("../library.zig");
const memory = @import("../base/memory.zig");

/// Only libc can list the other binaries.
pub const can_be_found = incremental.may_link_this and builtin.link_libc and @hasDecl(library, "shims");

pub fn refuseAny() void {
    if (incremental.hasLinkedThis()) _ = std.c.dl_iterate_phdr(checkBinary, null);
}

fn checkBinary(binary: *std.posix.dl_phdr_info, _: usize, _: ?*anyopaque) callconv(.c) c_int {
    const dynamic: Dynamic = for (binary.phdr[0..binary.phnum]) |segment| {
        if (segment.type == .DYNAMIC) break .{ .bias = binary.addr, .entries = @ptrFromInt(binary.addr + segment.vaddr) };
    } else return 0;
    const symbols: [*]const std.elf.Elf64_Sym = @ptrFromInt(dynamic.address(std.elf.DT_SYMTAB) orelse return 0);
    const names = dynamic.address(std.elf.DT_STRTAB) orelse return 0;
    for ([_][]const std.elf.Elf64_Rela{
        dynamic.relocations(std.elf.DT_RELA, std.elf.DT_RELASZ),
        dynamic.relocations(std.elf.DT_JMPREL, std.elf.DT_PLTRELSZ),
    }) |relocations| for (relocations) |relocation| {
        const symbol = symbols[relocation.r_sym()];
        if (relocation.r_sym() == 0 or symbol.st_shndx != std.elf.SHN_UNDEF) continue;
        const bound: *align(1) const usize = @ptrFromInt(binary.addr + relocation.r_offset);
        if (memory.ownRange().contains(bound.*)) {
            checkImport(std.mem.span(@as([*:0]const u8, @ptrFromInt(names + symbol.st_name))), bound.*);
        }
    };
    return 0;
}

fn checkImport(name: []const u8, address: usize) void {
    const path = std.mem.cutPrefix(u8, fingerprint.nameIn(name), library.symbol_prefix ++ ".") orelse return;
    // Every library exports this one, but its manifest need not list it.
    if (std.mem.eql(u8, path, "%alias")) return;
    const manifest = &library.shims.apigen_manifest;
    for (manifest.symbols[0..manifest.symbol_count]) |offered| {
        if (@intFromPtr(offered.address) == address and std.mem.eql(u8, std.mem.span(offered.name), name)) return;
    }
    std.debug.panic("zig-apigen: `{s}` is left over from an earlier incremental build of the library. " ++
        "Restart that build, and build the program again", .{name});
}

const Dynamic = struct {
    bias: usize,
    entries: [*]const std.elf.Elf64_Dyn,

    fn value(dynamic: Dynamic, tag: i64) ?usize {
        var entry = dynamic.entries;
        while (entry[0].d_tag != std.elf.DT_NULL) : (entry += 1) if (entry[0].d_tag == tag) return entry[0].d_val;
        return null;
    }

    /// Some loaders add the bias in place, and some do not.
    fn address(dynamic: Dynamic, tag: i64) ?usize {
        const found = dynamic.value(tag) orelse return null;
        return if (found < dynamic.bias) found + dynamic.bias else found;
    }

    fn relocations(dynamic: Dynamic, start_tag: i64, size_tag: i64) []const std.elf.Elf64_Rela {
        const count = (dynamic.value(size_tag) orelse 0) / @sizeOf(std.elf.Elf64_Rela);
        return if (count == 0)
            &.{}
        else
            @as([*]const std.elf.Elf64_Rela, @ptrFromInt(dynamic.address(start_tag).?))[0..count];
    }
};
