//! Makes the modules of a published API from its `apigen-modules.txt`, which only a library that includes modules has.
const std = @import("std");
const Build = std.Build;
const Module = Build.Module;

pub const file_name = "apigen-modules.txt";

/// Gives `api` the included modules, whose files are in `folder`, and returns their names. `given` has the other
/// named modules that they import.
pub fn addTo(
    b: *Build,
    api: *Module,
    list: []const u8,
    folder: Build.LazyPath,
    given: []const Module.Import,
) []const []const u8 {
    var lines = std.mem.tokenizeAny(u8, list, "\r\n");
    if (!std.mem.endsWith(u8, lines.next() orelse "", " Format 1.")) refuse("is from a later release of zig-apigen");
    var all: std.ArrayList(*Module) = .empty;
    var names: std.ArrayList([]const u8) = .empty;
    var first_pass = lines;
    while (first_pass.next()) |line| {
        const kind, const path, const name = wordsOf(b, line);
        if (kind != .module) continue;
        if (all.items.len > 0) names.append(b.allocator, name) catch @panic("OOM");
        const module = if (all.items.len == 0) api else b.createModule(.{ .root_source_file = folder.path(b, path) });
        all.append(b.allocator, module) catch @panic("OOM");
    }

    var count: usize = 0;
    while (lines.next()) |line| {
        const kind, const name, const target = wordsOf(b, line);
        if (kind == .module) count += 1 else if (count == 0) refuse("is damaged");
        const importer = all.items[count - 1];
        switch (kind) {
            .module => {},
            .import => {
                const index = std.fmt.parseInt(usize, target, 10) catch refuse("is damaged");
                importer.addImport(name, if (index < all.items.len) all.items[index] else refuse("is damaged"));
            },
            .needs => for (given) |import| if (std.mem.eql(u8, import.name, target)) importer.addImport(name, import.module),
        }
    }
    return names.items;
}

const Kind = enum { module, import, needs };

fn wordsOf(b: *Build, line: []const u8) struct { Kind, []const u8, []const u8 } {
    var words = std.mem.splitScalar(u8, line, ' ');
    const kind = std.meta.stringToEnum(Kind, words.first()) orelse refuse("is damaged");
    const first = unescaped(b, words.next() orelse "");
    return .{ kind, first, unescaped(b, words.next() orelse "") };
}

fn unescaped(b: *Build, word: []const u8) []const u8 {
    return std.Uri.percentDecodeInPlace(b.allocator.dupe(u8, word) catch @panic("OOM"));
}

fn refuse(comptime reason: []const u8) noreturn {
    std.process.fatal("the `" ++ file_name ++ "` of a prebuilt library " ++ reason, .{});
}
