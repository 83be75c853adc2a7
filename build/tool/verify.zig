//! `verify DEPFILE FOLDER ROOT_SOURCE COUNT [PATH SOURCE]... FLAG...` fails unless a self-contained folder was generated
//! from these sources with these flags, and has not been edited since. Each pair is the root file of an included module.
//! `src/emit/self-contained.ts` writes the record that it reads.
const std = @import("std");
const Allocator = std.mem.Allocator;
const contains = @import("strings.zig").contains;
const Disk = @import("Disk.zig");
const Sha256 = std.crypto.hash.sha2.Sha256;
const path = std.fs.path;

const record_path = "exports/sources.txt";

pub fn run(disk: Disk, args: []const []const u8) !void {
    const flags_start = 4 + 2 * try std.fmt.parseInt(usize, args[3], 10);
    var check: Check = .{
        .arena = disk.arena,
        .disk = disk,
        .folder = args[1],
        .root = args[2],
        .included = args[4..flags_start],
    };
    try check.run(args[flags_start..]);
    try disk.writeDepfile(args[0], check.files_read.items);
}

const Check = struct {
    arena: Allocator,
    disk: Disk,
    folder: []const u8,
    root: []const u8,
    included: []const []const u8,
    files_read: std.ArrayList([]const u8) = .empty,

    fn run(check: *Check, wanted_flags: []const []const u8) !void {
        const record = try check.read(try check.output(record_path)) orelse
            check.refuse("it was not generated with `--self-contained`", .{});
        var lines = std.mem.tokenizeAny(u8, record, "\r\n");
        if (!std.mem.endsWith(u8, lines.next() orelse "", " Format 1."))
            check.refuse("this helper cannot read its record", .{});

        var flags: std.ArrayList([]const u8) = .empty;
        var root_name: ?[]const u8 = null;
        var has_lowered_copy = false;
        while (lines.next()) |line| {
            var words = std.mem.splitScalar(u8, line, ' ');
            const kind = std.meta.stringToEnum(enum { flag, source, output, copy }, words.first()) orelse
                check.refuse("`{s}` is damaged", .{record_path});
            const name = std.Uri.percentDecodeInPlace(try check.arena.dupe(u8, words.next() orelse ""));
            switch (kind) {
                .flag => try flags.append(check.arena, name),
                .source => try check.expectDigest(try check.source(name), words.rest()),
                .output => try check.expectDigest(try check.output(name), words.rest()),
                .copy => try check.expectCopy(name),
            }
            if (kind == .source) root_name = root_name orelse name;
            if (kind != .source and std.mem.startsWith(u8, name, "lowered/")) has_lowered_copy = true;
        }

        const root = path.basename(check.root);
        if (!std.mem.eql(u8, root, root_name orelse "")) check.refuse("its root file is not `{s}`", .{root});
        // The helper builds a lowered copy if it finds one.
        const lowered = try check.output(try path.join(check.arena, &.{ "lowered", root }));
        if (!has_lowered_copy and try check.read(lowered) != null)
            check.refuse("`{s}` is left over, so delete it", .{lowered});
        check.expectFlags(flags.items, wanted_flags);
    }

    fn expectFlags(check: *Check, recorded: []const []const u8, wanted: []const []const u8) void {
        for (wanted) |flag| if (!contains(recorded, flag)) check.refuse("it was generated without `{s}`", .{flag});
        // A folder may have been probed for more targets than this build asks for.
        for (recorded) |flag| if (!contains(wanted, flag) and !std.mem.startsWith(u8, flag, "--target="))
            check.refuse("it was generated with `{s}`", .{flag});
    }

    fn expectDigest(check: *Check, file: []const u8, expected: []const u8) !void {
        if (!std.mem.eql(u8, &digest(try check.mustRead(file)), expected)) check.refuse("`{s}` has changed", .{file});
    }

    /// `api/x` and `lowered/x` are copies of the source `x`.
    fn expectCopy(check: *Check, name: []const u8) !void {
        _, const original = std.mem.cutScalar(u8, name, '/') orelse check.refuse("`{s}` is damaged", .{record_path});
        const files: [2][]const u8 = .{ try check.output(name), try check.source(original) };
        if (!std.mem.eql(u8, try check.mustRead(files[0]), try check.mustRead(files[1])))
            check.refuse("`{s}` differs from `{s}`", .{ files[0], files[1] });
    }

    fn source(check: *Check, name: []const u8) ![]const u8 {
        for (0..check.included.len / 2) |index| {
            const root_path, const root = check.included[2 * index ..][0..2].*;
            if (std.mem.eql(u8, name, root_path)) return root;
            const folder = root_path[0 .. std.mem.findScalar(u8, root_path, '/').? + 1];
            if (std.mem.cutPrefix(u8, name, folder)) |rest|
                return path.join(check.arena, &.{ path.dirname(root) orelse "", rest });
        }
        return path.join(check.arena, &.{ path.dirname(check.root) orelse "", name });
    }

    fn output(check: *Check, name: []const u8) ![]const u8 {
        return path.join(check.arena, &.{ check.folder, name });
    }

    fn mustRead(check: *Check, file: []const u8) ![]const u8 {
        return try check.read(file) orelse check.refuse("`{s}` is missing", .{file});
    }

    fn read(check: *Check, file: []const u8) !?[]const u8 {
        const contents = check.disk.read(file) orelse return null;
        try check.files_read.append(check.arena, file);
        return contents;
    }

    fn refuse(check: *Check, comptime reason: []const u8, args: anytype) noreturn {
        std.process.fatal(
            "`{s}` is out of date: " ++ reason ++ "\nnote: to update it, run: zig build update-api",
            .{check.folder} ++ args,
        );
    }
};

/// Ignores a byte-order mark, and a carriage return before a line feed, since an editor or a checkout may add them.
fn digest(contents: []const u8) [2 * Sha256.digest_length]u8 {
    var hasher: Sha256 = .init(.{});
    var lines = std.mem.splitSequence(u8, std.mem.cutPrefix(u8, contents, "\xef\xbb\xbf") orelse contents, "\r\n");
    hasher.update(lines.first());
    while (lines.next()) |line| {
        hasher.update("\n");
        hasher.update(line);
    }
    return std.fmt.bytesToHex(hasher.finalResult(), .lower);
}
