//! The files that this binary has had the system load.
//!
//! The system's loader is usually given a copy of the file, for two reasons. For a path that it has seen before, it returns
//! the old library even if the file has changed. It also maps the file, so a rebuild would overwrite running code.
//!
//! A closed file stays in memory, since a leak report or an `atexit` handler may still need it. It is unloaded when its path
//! is opened again, or when any file is opened after it has been rebuilt.
const std = @import("std");
const builtin = @import("builtin");
const copies = @import("copies.zig");
const debug_info = @import("../process/debug_info.zig");
const image = @import("image.zig");
const report = @import("report.zig");
const Section = @import("../base/section.zig").Section;
const SpinLock = @import("../base/threads.zig").SpinLock;
const system = @import("system.zig");

const memory = std.heap.page_allocator;

/// Tells one version of a file from the next.
pub const Stamp = struct {
    inode: std.Io.File.INode,
    size: u64,
    modified: i96,
    changed: i96,

    pub fn of(io: std.Io, path: []const u8) !Stamp {
        const stat = try std.Io.Dir.cwd().statFile(io, path, .{});
        return .{
            .inode = stat.inode,
            .size = stat.size,
            .modified = stat.mtime.nanoseconds,
            .changed = stat.ctime.nanoseconds,
        };
    }

    fn hash(stamp: Stamp) u64 {
        var hasher: std.hash.Wyhash = .init(0);
        std.hash.autoHash(&hasher, stamp);
        return hasher.final();
    }
};

pub const File = extern struct {
    next: ?*File = null,
    handle: system.Handle,
    /// Absolute.
    path: [*:0]const u8,
    stamp: u64,
    /// The path of the copy that was loaded. Null if there was no copy, or it has been deleted.
    copy: ?[*:0]const u8 = null,
    /// Keeps a deleted copy readable for stack traces. Negative if there is none.
    descriptor: c_int = -1,
    users: usize = 1,
    /// Set while a `Reloader` has this version in use: the symbol of its manifest.
    reloaded_as: ?[*:0]const u8 = null,
    /// Whether a `Reloader` loaded it. A version is never shared with another user of the same path.
    is_version: bool = false,

    /// Whether it is the file that has this stamp, by whatever path it was opened, or an earlier file at this path.
    fn isFrom(file: *const File, path: []const u8, stamp: u64) bool {
        return file.stamp == stamp or std.mem.eql(u8, std.mem.span(file.path), path);
    }
};

const List = extern struct { magic: usize = 0xf11e_a91e, first: ?*File = null, lock: usize = 0 };
const Lists = Section("apigen_loaded", List);

/// A binary has a copy of the runtime for each API in it, and the first list serves them all.
var own_list: List linksection(Lists.link_name) = .{};

fn lockList() *List {
    std.mem.doNotOptimizeAway(&own_list);
    var lists: Lists = .all();
    const list = lists.next().?;
    lockOf(list).lock();
    return list;
}

fn lockOf(list: *List) *SpinLock {
    // `List` is extern, and `SpinLock` is not.
    comptime std.debug.assert(@sizeOf(SpinLock) <= @sizeOf(usize) and @alignOf(SpinLock) <= @alignOf(usize));
    return @ptrCast(&list.lock);
}

/// Returns the same instance again for a file that is already open and has not changed.
pub fn open(io: std.Io, given: []const u8, diagnostic: ?*report.Diagnostic) report.Error!*File {
    var buffer: [std.fs.max_path_bytes]u8 = undefined;
    const path = system.absolute(given, &buffer) orelse given;
    const stamp = if (Stamp.of(io, path)) |found| found.hash() else |_| 0;
    const list = lockList();
    defer lockOf(list).unlock();
    unloadClosed(io, list, path, stamp);

    var is_known = false;
    var next = list.first;
    while (next) |file| : (next = file.next) {
        if (file.is_version or !file.isFrom(path, stamp)) continue;
        is_known = true;
        if (file.users == 0 or file.stamp != stamp) continue;
        file.users += 1;
        return file;
    }
    if (!image.isWhole(io, path)) return incomplete(diagnostic);
    // Windows locks a loaded file, so nothing can overwrite it. A file that another binary links must stay one instance.
    const needs_copy = is_known or builtin.os.tag != .windows and !system.isLoaded(path);
    if (needs_copy) {
        if (openCopy(io, list, path, stamp, is_known, diagnostic)) |file| return file else |err| if (is_known) return err;
    }
    report.begin(diagnostic, given);
    return add(list, .{ .handle = try system.open(path, diagnostic), .path = undefined, .stamp = stamp }, path, diagnostic);
}

/// Loads a copy of the file at `path`. If the folder cannot be written to, and `is_required`, the copy goes to the temporary
/// folder. Without `is_required` this then fails, and the caller opens the original instead.
fn openCopy(
    io: std.Io,
    list: *List,
    path: []const u8,
    stamp: u64,
    is_required: bool,
    diagnostic: ?*report.Diagnostic,
) report.Error!*File {
    if (!system.can_rename) copies.sweep(io, path);
    const copy = copies.make(io, memory, path, path, diagnostic) catch |err| if (is_required) elsewhere: {
        report.begin(diagnostic, path);
        var buffer: [std.fs.max_path_bytes]u8 = undefined;
        const beside = system.temporaryPath(std.fs.path.basename(path), &buffer) orelse return asLoadError(err, diagnostic);
        break :elsewhere copies.make(io, memory, path, beside, diagnostic) catch |again|
            return asLoadError(again, diagnostic);
    } else return error.CannotLoad;
    const file = try load(io, list, path, stamp, copy, diagnostic);
    // Once the loader lists the library under the original path, debuggers and stack traces no longer need the copy.
    if (system.rename(file.handle, path)) deleteCopy(file);
    return file;
}

fn asLoadError(err: copies.Error, diagnostic: ?*report.Diagnostic) report.Error {
    return if (err == error.OutOfMemory)
        report.fail(diagnostic, error.CannotLoad, "out of memory", .{})
    else
        error.CannotLoad;
}

/// Loads a copy of the file at `path` as an instance of its own. Null if the file is no longer as `stamp` says.
pub fn openVersion(io: std.Io, path: []const u8, stamp: Stamp, diagnostic: ?*report.Diagnostic) copies.Error!?*File {
    const copy = try copies.make(io, memory, path, path, diagnostic);
    const is_same = if (Stamp.of(io, path)) |now| std.meta.eql(now, stamp) else |_| false;
    if (!is_same) {
        copies.delete(memory, copy);
        return null;
    }
    const list = lockList();
    defer lockOf(list).unlock();
    unloadClosed(io, list, path, stamp.hash());
    const file = try load(io, list, path, stamp.hash(), copy, diagnostic);
    file.is_version = true;
    return file;
}

/// Takes over `copy`.
fn load(
    io: std.Io,
    list: *List,
    path: []const u8,
    stamp: u64,
    copy: [:0]const u8,
    diagnostic: ?*report.Diagnostic,
) report.Error!*File {
    errdefer copies.delete(memory, copy);
    if (!image.isWhole(io, copy)) return incomplete(diagnostic);
    const handle = try system.open(copy, diagnostic);
    return add(list, .{ .handle = handle, .path = undefined, .stamp = stamp, .copy = copy.ptr }, path, diagnostic);
}

fn incomplete(diagnostic: ?*report.Diagnostic) report.Error {
    return report.fail(diagnostic, error.CannotLoad, "the file is incomplete; it may still be being written", .{});
}

fn add(list: *List, loaded: File, path: []const u8, diagnostic: ?*report.Diagnostic) report.Error!*File {
    std.debug.assert(lockOf(list).isHeld());
    debug_info.forgetAddresses();
    errdefer system.close(loaded.handle);
    const room = memory.alignedAlloc(u8, .of(File), sizeWith(path)) catch |err| return asLoadError(err, diagnostic);
    const own_path = room[@sizeOf(File)..];
    @memcpy(own_path[0..path.len], path);
    own_path[path.len] = 0;
    const file: *File = @ptrCast(room);
    file.* = loaded;
    file.path = own_path[0..path.len :0];
    file.next = list.first;
    list.first = file;
    return file;
}

fn sizeWith(path: []const u8) usize {
    return @sizeOf(File) + path.len + 1;
}

pub const Closing = enum {
    /// Unloads the file at once. Nothing may point into it.
    unload,
    /// Keeps the file in memory, except on Windows, where it would stay locked.
    retain,
};

pub fn close(file: *File, closing: Closing) void {
    const list = lockList();
    defer lockOf(list).unlock();
    std.debug.assert(file.users > 0);
    file.users -= 1;
    if (file.users > 0) return;
    file.reloaded_as = null;
    if (builtin.os.tag == .windows) return unload(list, file);
    if (closing == .unload and !system.mayHaveExitHandlers(file.handle)) return unload(list, file);
    if (file.copy) |copy| file.descriptor = system.readFromDescriptor(file.handle, copy);
    deleteCopy(file);
}

/// Notes that a `Reloader` now uses `new` in place of `old`. `symbol` is that of its manifest.
pub fn replaceVersion(old: ?*File, new: *File, symbol: [*:0]const u8) void {
    const list = lockList();
    defer lockOf(list).unlock();
    if (old) |file| file.reloaded_as = null;
    new.reloaded_as = symbol;
}

/// Unloads each closed file that is being reopened or has changed on disk. Otherwise the loader would bind new
/// libraries to the old code, and would keep the old libraries that these files link.
fn unloadClosed(io: std.Io, list: *List, reopened: []const u8, stamp: u64) void {
    var next = list.first;
    while (next) |file| {
        next = file.next;
        if (file.users > 0 or system.mayHaveExitHandlers(file.handle)) continue;
        const path = std.mem.span(file.path);
        const is_rebuilt = if (Stamp.of(io, path)) |now| now.hash() != file.stamp else |_| false;
        if (file.isFrom(reopened, stamp) or is_rebuilt and !file.is_version) unload(list, file);
    }
}

fn unload(list: *List, file: *File) void {
    std.debug.assert(lockOf(list).isHeld());
    std.debug.assert(file.users == 0);
    var link = &list.first;
    while (link.* != file) link = &link.*.?.next;
    link.* = file.next;
    system.close(file.handle);
    debug_info.forgetAddresses();
    system.closeDescriptor(file.descriptor);
    deleteCopy(file);
    const room: [*]align(@alignOf(File)) u8 = @ptrCast(file);
    memory.free(room[0..sizeWith(std.mem.span(file.path))]);
}

fn deleteCopy(file: *File) void {
    copies.delete(memory, std.mem.span(file.copy orelse return));
    file.copy = null;
}

/// Refuses `file`, which has just been opened, if a reloaded library would then exist twice: the loader binds whatever links
/// that library to one instance for good. `reloaded_as` is set if `file` is itself a version of a reloaded library.
pub fn checkLinks(file: *const File, reloaded_as: ?[*:0]const u8, diagnostic: ?*report.Diagnostic) report.Error!void {
    const list = lockList();
    defer lockOf(list).unlock();
    if (reloaded_as) |symbol| if (linksAnother(null, file, symbol)) return refuseLink("this program", file, diagnostic);
    var next = list.first;
    while (next) |other| : (next = other.next) {
        if (other.users == 0 or std.mem.orderZ(u8, other.path, file.path) == .eq) continue;
        if (reloaded_as) |symbol| {
            if (linksAnother(other, file, symbol)) return refuseLink(std.mem.span(other.path), file, diagnostic);
        }
        if (other.reloaded_as) |symbol| if (linksAnother(file, other, symbol)) return refuseLink("it", other, diagnostic);
    }
}

/// Whether `user` links an instance of the reloaded library other than `version`. A null `user` is the program.
fn linksAnother(user: ?*const File, version: *const File, symbol: [*:0]const u8) bool {
    const linked = system.findLinked(if (user) |file| file.handle else null, std.mem.span(version.path), symbol) orelse
        return false;
    return linked != system.find(version.handle, symbol);
}

fn refuseLink(user: []const u8, version: *const File, diagnostic: ?*report.Diagnostic) report.Error {
    const message = "{s} links `{s}`, and would go on with another copy of that library and its state. " ++
        "A library that is reloaded cannot also be linked: hand its functions over from the program instead";
    return report.fail(diagnostic, error.AlreadyLoaded, message, .{ user, std.fs.path.basename(std.mem.span(version.path)) });
}
