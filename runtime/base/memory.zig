//! Where this binary is in memory, and how to write to the parts of it that are read-only.
//!
//! The runtime patches vtables, manifests and code that the system's loader has protected. To do that it makes the page
//! writable, writes, and restores the protection. POSIX cannot report a page's protection, so there it is read from the
//! binary's own ELF or Mach-O headers. Without an operating system, every write is refused.
const std = @import("std");
const assert = std.debug.assert;
const builtin = @import("builtin");
const compat = @import("compat.zig");
const elf_header = @import("elf_header.zig");
const library = @import("../library.zig");
const linkerSymbol = @import("incremental.zig").linkerSymbol;
const threads = @import("threads.zig");

/// The addresses from `start` up to, but not including, `end`.
pub const Range = extern struct {
    start: usize,
    end: usize,

    pub const unknown: Range = .{ .start = 0, .end = 0 };

    pub fn isUnknown(range: Range) bool {
        return range.end == 0;
    }

    pub fn contains(range: Range, address: usize) bool {
        return address -% range.start < range.end - range.start;
    }

    pub fn overlaps(a: Range, b: Range) bool {
        return a.start < b.end and b.start < a.end;
    }
};

var own_start: std.atomic.Value(usize) = .init(0);
var own_end: std.atomic.Value(usize) = .init(0);

/// The addresses that this binary occupies. Without an operating system the result may be `Range.unknown`.
pub fn ownRange() Range {
    if (own_end.load(.acquire) == 0) {
        @branchHint(.cold);
        const found = system.ownRange();
        assert(found.isUnknown() or found.start < found.end);
        own_start.store(found.start, .monotonic);
        own_end.store(found.end, .release);
    }
    return .{ .start = own_start.load(.monotonic), .end = own_end.load(.monotonic) };
}

/// Asserts that `address` is in this binary.
pub fn isWritable(address: usize) bool {
    assert(ownRange().contains(address));
    return system.isWritable(address);
}

/// The segment of this ELF binary that `address` is in. Asserts that there is one.
pub fn segmentAt(address: usize) Range {
    var buffer: [posix.max_segments]posix.Segment = undefined;
    for (posix.elfSegments(&buffer)) |segment| if (segment.range.contains(address)) return segment.range;
    unreachable;
}

/// The stack that the caller is on, with the room that it can still grow into. Null if the system does not say.
pub fn stackInUse() ?Range {
    const stack = system.stackOfThread() orelse return null;
    return if (stack.contains(@frameAddress())) stack else null;
}

/// Stores `value` atomically, even in a read-only page, and then restores the page's protection. Only one thread at a
/// time may call this function.
pub fn store(word: *usize, value: usize) error{Refused}!void {
    // An aligned word lies within one page.
    assert(std.mem.isAligned(@intFromPtr(word), @sizeOf(usize)));
    const before = try system.unprotect(@intFromPtr(word));
    @atomicStore(usize, word, value, .release);
    try system.protect(@intFromPtr(word), before);
}

/// Like `store`, but for machine code, which need not be aligned and may span two pages.
pub fn storeCode(comptime Word: type, address: usize, value: Word) error{Refused}!void {
    comptime assert(@sizeOf(Word) > 0 and @sizeOf(Word) <= @sizeOf(u64));
    const last = address + @sizeOf(Word) - 1;
    const before = try system.unprotect(address);
    const before_last = try system.unprotect(last);
    @as(*align(1) volatile Word, @ptrFromInt(address)).* = value;
    try system.protect(last, before_last);
    try system.protect(address, before);
}

const system = if (!threads.has_os) freestanding else if (builtin.os.tag == .windows) windows else posix;

const freestanding = struct {
    /// Only an executable can tell. An object file is placed by a custom loader, which does not report where.
    fn ownRange() Range {
        if (builtin.output_mode != .Exe and !library.link.is_host) return .unknown;
        // A linker script may put the code elsewhere.
        const range: Range = .{ .start = linkerSymbol("__ehdr_start"), .end = linkerSymbol("_end") };
        return if (range.start < range.end and range.contains(@intFromPtr(&linked))) range else .unknown;
    }

    fn linked() void {
        std.mem.doNotOptimizeAway(&own_end);
    }

    fn unprotect(_: usize) error{Refused}!void {
        return error.Refused;
    }

    fn protect(_: usize, _: void) error{Refused}!void {}
};

const posix = struct {
    const Segment = struct { range: Range, is_writable: bool, is_code: bool };
    const max_segments = 32;
    const segments = if (builtin.object_format == .macho) machOSegments else elfSegments;

    fn ownRange() Range {
        var total: Range = .{ .start = std.math.maxInt(usize), .end = 0 };
        var buffer: [max_segments]Segment = undefined;
        for (segments(&buffer)) |segment| {
            total = .{ .start = @min(total.start, segment.range.start), .end = @max(total.end, segment.range.end) };
        }
        return total;
    }

    /// The `LOAD` segments, and then the `GNU_RELRO` ones. Where two overlap, the later one has the protection in
    /// force.
    fn elfSegments(buffer: []Segment) []Segment {
        const header = elf_header.own();
        const bias = elf_header.biasOf(header);
        var count: usize = 0;
        for ([_]std.elf.PT{ .LOAD, .GNU_RELRO }) |kind| for (elf_header.segmentsOf(header)) |each| {
            if (each.type != kind) continue;
            const end = bias +% each.vaddr + each.memsz;
            // The loader makes only the complete pages of a `GNU_RELRO` segment read-only.
            const range: Range = .{
                .start = bias +% each.vaddr,
                .end = if (kind == .LOAD) end else @max(bias +% each.vaddr, pageOf(end)),
            };
            assert(count < buffer.len);
            buffer[count] = .{ .range = range, .is_writable = kind == .LOAD and each.flags.W, .is_code = each.flags.X };
            count += 1;
        };
        return buffer[0..count];
    }

    fn machOSegments(buffer: []Segment) []Segment {
        const read_only_after_binding = 0x10;
        const header: *const std.macho.mach_header_64 = @ptrFromInt(linkerSymbol("__dso_handle"));
        assert(header.magic == std.macho.MH_MAGIC_64);
        var address = @intFromPtr(header) + @sizeOf(std.macho.mach_header_64);
        var slide: usize = 0;
        var count: usize = 0;
        for (0..header.ncmds) |_| {
            const command: *const std.macho.segment_command_64 = @ptrFromInt(address);
            assert(command.cmdsize >= @sizeOf(std.macho.load_command));
            address += command.cmdsize;
            if (command.cmd != .SEGMENT_64 or !command.initprot.READ) continue;
            if (count == 0) slide = @intFromPtr(header) -% command.vmaddr;
            assert(count < buffer.len);
            buffer[count] = .{
                .range = .{ .start = slide +% command.vmaddr, .end = slide +% command.vmaddr + command.vmsize },
                .is_writable = command.initprot.WRITE and command.flags & read_only_after_binding == 0,
                .is_code = command.initprot.EXEC,
            };
            count += 1;
        }
        return buffer[0..count];
    }

    fn pageOf(address: usize) usize {
        return std.mem.alignBackward(usize, address, std.heap.pageSize());
    }

    /// Null if the address is writable. An address outside this binary is assumed to be writable.
    fn readOnlySegmentAt(address: usize) ?Segment {
        var found: ?Segment = null;
        var buffer: [max_segments]Segment = undefined;
        for (segments(&buffer)) |segment| {
            if (segment.range.contains(address)) found = if (segment.is_writable) null else segment;
        }
        return found;
    }

    fn isWritable(address: usize) bool {
        return readOnlySegmentAt(address) == null;
    }

    /// On Linux the result is always the stack of the main thread. The kernel puts the bytes of `AT_RANDOM` near the
    /// top of that stack, and maps nothing just below it.
    fn stackOfThread() ?Range {
        if (builtin.os.tag.isDarwin()) {
            const top = pthread_get_stackaddr_np(std.c.pthread_self());
            return .{ .start = top - pthread_get_stacksize_np(std.c.pthread_self()), .end = top };
        }
        if (builtin.os.tag != .linux) return null;
        const top = if (builtin.link_libc) std.c.getauxval(compat.at_random) else std.os.linux.getauxval(compat.at_random);
        return if (top == 0) null else .{ .start = top -| 8 * 1024 * 1024, .end = top };
    }

    extern "c" fn pthread_get_stackaddr_np(thread: std.c.pthread_t) usize;
    extern "c" fn pthread_get_stacksize_np(thread: std.c.pthread_t) usize;

    fn unprotect(address: usize) error{Refused}!?Segment {
        const found = readOnlySegmentAt(address);
        if (found) |segment| try setProtection(address, true, segment.is_code);
        return found;
    }

    fn protect(address: usize, before: ?Segment) error{Refused}!void {
        if (before) |segment| try setProtection(address, false, segment.is_code);
    }

    fn setProtection(address: usize, is_writable: bool, is_code: bool) error{Refused}!void {
        const result = std.posix.system.mprotect(
            @ptrFromInt(pageOf(address)),
            std.heap.pageSize(),
            .{ .READ = true, .WRITE = is_writable, .EXEC = is_code },
        );
        if (result != 0) return error.Refused;
    }
};

const windows = struct {
    /// `MEMORY_BASIC_INFORMATION`.
    const Region = extern struct {
        base: usize,
        allocation: usize,
        first_protection: u32,
        partition: u16,
        size: usize,
        state: u32,
        protection: u32,
        kind: u32,
    };

    extern "kernel32" fn VirtualQuery(address: usize, region: *Region, length: usize) callconv(.winapi) usize;
    extern "kernel32" fn VirtualProtect(address: usize, length: usize, protection: u32, old: *u32) callconv(.winapi) c_int;

    // Values and masks of Windows' `PAGE_` constants.
    const read_write = 0x04;
    const execute_read_write = 0x40;
    const any_writable = 0xcc;
    const any_executable = 0xf0;

    fn regionAt(address: usize) ?Region {
        var region: Region = undefined;
        return if (VirtualQuery(address, &region, @sizeOf(Region)) == 0) null else region;
    }

    /// Windows maps a binary as one allocation, so the binary ends where the regions of that allocation do.
    fn ownRange() Range {
        const start = regionAt(@intFromPtr(&regionAt)).?.allocation;
        var end = start;
        while (regionAt(end)) |region| : (end = region.base + region.size) if (region.allocation != start) break;
        return .{ .start = start, .end = end };
    }

    fn isWritable(address: usize) bool {
        return (regionAt(address) orelse return false).protection & any_writable != 0;
    }

    fn stackOfThread() ?Range {
        const block = std.os.windows.teb().NtTib;
        return .{ .start = @intFromPtr(block.StackLimit), .end = @intFromPtr(block.StackBase) };
    }

    fn unprotect(address: usize) error{Refused}!?u32 {
        const now = (regionAt(address) orelse return error.Refused).protection;
        if (now & any_writable != 0) return null;
        var old: u32 = undefined;
        const writable: u32 = if (now & any_executable != 0) execute_read_write else read_write;
        return if (VirtualProtect(address, 1, writable, &old) == 0) error.Refused else old;
    }

    fn protect(address: usize, before: ?u32) error{Refused}!void {
        var old: u32 = undefined;
        if (VirtualProtect(address, 1, before orelse return, &old) == 0) return error.Refused;
    }
};
