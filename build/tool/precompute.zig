//! `precompute OPTION...` has the compiler work out the fingerprints of an API or of a library, and writes their
//! table. `build/Table.zig` writes the options.
//!
//! A compile error never fails this command. It writes a module without a table instead. Each compilation then works
//! out its own fingerprints, and meets only the errors in the code that it uses.
const std = @import("std");
const Answers = @import("Answers.zig");
const contains = @import("strings.zig").contains;
const Disk = @import("Disk.zig");
const Sources = @import("Sources.zig");
const stamps = @import("stamps.zig");
const table_source = @import("table_source.zig");

const Strings = std.ArrayList([]const u8);

const Module = struct {
    root: []const u8,
    flags: Strings = .empty,
    imports: std.ArrayList(struct { name: []const u8, module: usize }) = .empty,
    /// Its files are the library's own, which the generator has read.
    is_source: bool = false,
};

const Job = struct {
    disk: Disk,
    out: []const u8 = "",
    depfile: []const u8 = "",
    /// The compiler, its subcommand and the options of the whole compilation.
    command: Strings = .empty,
    /// For an API: the settings of the root module above it, and the modes to make a table for.
    root_flags: Strings = .empty,
    modes: Strings = .empty,
    is_musl: bool = false,
    /// The imports of the API that are part of it.
    included: Strings = .empty,
    /// For a library: the generator's list of the files that it read, and a file that changes when a type may have.
    generator_stamps: ?[]const u8 = null,
    key: []const u8 = "",
    interfaces: Strings = .empty,
    /// The API or the shims come first.
    modules: std.ArrayList(Module) = .empty,
};

pub fn run(disk: Disk, args: []const []const u8) !void {
    const job = try readOptions(disk, args);
    var sources: Sources = .{ .disk = disk };
    var table = if (job.generator_stamps == null) try ofApi(job, &sources) else try ofLibrary(job, &sources);

    const own_stamps = try disk.join(job.out, stamps.file_name);
    try disk.update(own_stamps, sources.stamped.items);
    for ([_]?[]const u8{ own_stamps, job.generator_stamps }) |list| {
        const file = try stamps.firstEdited(disk, list orelse continue) orelse continue;
        table = try table_source.miss(disk.arena, "`{s}` was edited while the fingerprints were prepared", .{file});
        // The next run of the generator then has this step try again.
        if (job.generator_stamps) |changing| try sources.files.put(disk.arena, changing, {});
    }
    try disk.update(try disk.join(job.out, table_source.file_name), table);
    try disk.writeDepfile(job.depfile, sources.files.keys());
}

fn readOptions(disk: Disk, args: []const []const u8) !Job {
    const Option = enum {
        out,
        depfile,
        key,
        command,
        @"root-flag",
        mode,
        musl,
        stamps,
        interface,
        module,
        source,
        flag,
        imports,
        included,
    };
    const arena = disk.arena;
    var job: Job = .{ .disk = disk };
    for (args) |arg| {
        const name, const value = std.mem.cutScalar(u8, arg["--".len..], '=').?;
        const modules = job.modules.items;
        switch (std.meta.stringToEnum(Option, name).?) {
            .out => job.out = value,
            .depfile => job.depfile = value,
            .key => job.key = value,
            .command => try job.command.append(arena, value),
            .@"root-flag" => try job.root_flags.append(arena, value),
            .mode => try job.modes.append(arena, value),
            .musl => job.is_musl = true,
            .stamps => job.generator_stamps = value,
            .interface => try job.interfaces.append(arena, value),
            .module, .source => |option| try job.modules.append(arena, .{ .root = value, .is_source = option == .source }),
            .flag => try modules[modules.len - 1].flags.append(arena, value),
            .included => try job.included.append(arena, value),
            .imports => {
                var records = std.mem.tokenizeScalar(u8, disk.read(value) orelse return error.FileNotFound, 0);
                while (records.next()) |record| {
                    var words = std.mem.splitScalar(u8, record, ' ');
                    const importer = try std.fmt.parseInt(usize, words.first(), 10);
                    const imported = try std.fmt.parseInt(usize, words.next().?, 10);
                    try modules[importer].imports.append(arena, .{ .name = words.rest(), .module = imported });
                }
            },
        }
    }
    return job;
}

/// Makes the table of a library. The shims are compiled with the library's settings, and import a request in place of
/// their table.
fn ofLibrary(job: Job, sources: *Sources) ![]const u8 {
    const arena = job.disk.arena;
    try sources.addModule(job.key);
    for (job.modules.items) |module| if (!module.is_source) try sources.addModule(module.root);
    const request = try job.disk.join(job.out, "request.zig");
    try job.disk.update(request, try table_source.request(arena, job.interfaces.items, &.{}));

    var argv = try job.command.clone(arena);
    try argv.appendSlice(arena, &.{ "--dep", table_source.file_name ++ "=request" });
    _ = try addModules(job, &argv, null);
    try argv.append(arena, try std.fmt.allocPrint(arena, "-Mrequest={s}", .{request}));
    const output = try compile(job, argv.items);
    const answers = try Answers.read(arena, output) orelse return failure(job, output);
    return table_source.of(arena, &.{.{ .answers = answers, .modules = &.{}, .ignored = &.{} }}, job.interfaces.items);
}

/// Makes the tables of an API. The API starts with only its included modules, and gets another import only when the
/// compiler misses it. A table therefore does not depend on modules that no type needs.
fn ofApi(job: Job, sources: *Sources) ![]const u8 {
    const arena = job.disk.arena;
    try sources.addModule(job.modules.items[0].root);
    for (job.modules.items[0].imports.items) |import|
        if (contains(job.included.items, import.name)) try sources.addModule(job.modules.items[import.module].root);
    const root = try job.disk.join(job.out, "root.zig");
    const request = try table_source.request(arena, job.interfaces.items, sources.called.keys());
    try job.disk.update(root, try std.mem.concat(arena, u8, &.{ @embedFile("api_table_root.zig"), request }));

    var needed = try job.included.clone(arena);
    var tables: std.ArrayList(table_source.Table) = .empty;
    while (tables.items.len < job.modes.items.len) {
        var argv = try job.command.clone(arena);
        try argv.appendSlice(arena, job.root_flags.items);
        const root_module = try std.fmt.allocPrint(arena, "-Mroot={s}", .{root});
        try argv.appendSlice(arena, &.{ "-O", job.modes.items[tables.items.len], "--dep", "api=m0", root_module });
        for (try addModules(job, &argv, needed.items)) |index| try sources.addModule(job.modules.items[index].root);
        if (sources.reader_of_root) |file| return table_source.miss(
            arena,
            "`{s}` imports `root`, so the API's types may differ from one program to the next",
            .{file},
        );

        const output = try compile(job, argv.items);
        if (try Answers.read(arena, output)) |answers| {
            try tables.append(arena, .{
                .answers = answers,
                .modules = try arena.dupe([]const u8, needed.items),
                .ignored = try sources.unread(job.is_musl),
            });
        } else if (!try addMissingImports(job, output, &needed)) return failure(job, output);
    }
    return table_source.of(arena, tables.items, job.interfaces.items);
}

/// Returns whether `output` asks for an import of the API that was held back.
fn addMissingImports(job: Job, output: []const u8, needed: *Strings) !bool {
    const before = needed.items.len;
    for (job.modules.items[0].imports.items) |import| {
        const message = try std.fmt.allocPrint(job.disk.arena, "error: no module named '{s}'", .{import.name});
        if (!contains(needed.items, import.name) and std.mem.find(u8, output, message) != null)
            try needed.append(job.disk.arena, import.name);
    }
    return needed.items.len > before;
}

/// Adds the arguments for the first module and all that it imports, and returns their indices. With `only`, the first
/// module gets just those imports.
fn addModules(job: Job, argv: *Strings, only: ?[]const []const u8) ![]const usize {
    const arena = job.disk.arena;
    var reached: std.array_hash_map.Auto(usize, void) = .empty;
    try reached.put(arena, 0, {});
    var next: usize = 0;
    while (next < reached.count()) : (next += 1) {
        const index = reached.keys()[next];
        const module = job.modules.items[index];
        for (module.imports.items) |import| {
            if (index == 0) if (only) |names| if (!contains(names, import.name)) continue;
            try reached.put(arena, import.module, {});
            const dependency = try std.fmt.allocPrint(arena, "{s}=m{d}", .{ import.name, import.module });
            try argv.appendSlice(arena, &.{ "--dep", dependency });
        }
        try argv.appendSlice(arena, module.flags.items);
        // `1` is not a valid macro name, so `-D1` makes every `@cImport` fail. Changes to headers are not tracked,
        // and no table may depend on a header.
        try argv.appendSlice(arena, &.{ "-D1", try std.fmt.allocPrint(arena, "-Mm{d}={s}", .{ index, module.root }) });
    }
    return reached.keys();
}

fn compile(job: Job, argv: []const []const u8) ![]const u8 {
    // Analysis runs on one thread, so more threads would only add the cost of waking them.
    const flags = [_][]const u8{ "-fno-emit-bin", "-j1", "--color", "off", "-fno-reference-trace" };
    const all = try std.mem.concat(job.disk.arena, []const u8, &.{ argv, &flags });
    const result = std.process.run(job.disk.arena, job.disk.io, .{ .argv = try fitCommandLine(job, all) }) catch |err| {
        return std.fmt.allocPrint(job.disk.arena, "error: cannot run the compiler: {t}", .{err});
    };
    return result.stderr;
}

/// Moves the arguments to a response file if they may be more than the 32,767 characters that Windows allows.
fn fitCommandLine(job: Job, argv: []const []const u8) ![]const []const u8 {
    const arena = job.disk.arena;
    var text: std.ArrayList(u8) = .empty;
    for (argv[2..]) |arg| {
        try text.append(arena, '"');
        // Backslashes are special only before a quote of either kind.
        var backslashes: usize = 0;
        for (arg) |byte| {
            if (byte == '"' or byte == '\'') try text.appendNTimes(arena, '\\', backslashes + 1);
            backslashes = if (byte == '\\') backslashes + 1 else 0;
            try text.append(arena, byte);
        }
        try text.appendNTimes(arena, '\\', backslashes);
        try text.appendSlice(arena, "\" ");
    }
    if (text.items.len < 28_000) return argv;
    const file = try job.disk.join(job.out, "arguments");
    try job.disk.update(file, text.items);
    return arena.dupe([]const u8, &.{ argv[0], argv[1], try std.fmt.allocPrint(arena, "@{s}", .{file}) });
}

fn failure(job: Job, output: []const u8) ![]const u8 {
    return table_source.miss(job.disk.arena, "the fingerprints could not be prepared: {s}", .{Answers.firstError(output)});
}
