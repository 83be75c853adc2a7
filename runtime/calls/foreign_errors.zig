//! Errors that arrive as an `anyerror` under a name that this binary does not list. They can be passed on, and get
//! their name back when they reach a binary that knows it.
const std = @import("std");
const library = @import("../library.zig");
const text = @import("../base/text.zig");
const threads = @import("../base/threads.zig");

const Unknown = struct {
    last: ?[:0]const u8 = null,
    /// How many different names have arrived as `error.UnknownError` since the call being served began.
    in_call: enum { none, one, several } = .none,
};
const unknown = threads.PerThread(Unknown);

/// The real name of the last unknown error that arrived on this thread.
pub fn lastName() ?[]const u8 {
    return unknown.value.last;
}

/// The error that stands for `name` here.
pub fn arrive(name: [:0]const u8) anyerror {
    const state = &unknown.value;
    defer state.last = name;
    if (stand_ins.errorFor(name)) |err| return err;
    state.in_call = switch (state.in_call) {
        .none => .one,
        .one => if (std.mem.eql(u8, state.last.?, name)) .one else .several,
        .several => .several,
    };
    return error.UnknownError;
}

/// The name that `err` arrived under, if it stands for one.
pub fn nameOf(err: anyerror) ?[*:0]const u8 {
    if (err == error.UnknownError and unknown.value.in_call == .one) return unknown.value.last.?;
    return stand_ins.nameOf(err);
}

/// Lets an `error.UnknownError` that passes through the call being served keep its name.
pub const Call = struct {
    outer: @FieldType(Unknown, "in_call"),

    pub fn begin() Call {
        defer unknown.value.in_call = .none;
        return .{ .outer = unknown.value.in_call };
    }

    pub fn end(call: Call) void {
        if (call.outer != .none) unknown.value.in_call = if (unknown.value.in_call == .none) call.outer else .several;
    }
};

/// A stored callback of one version of a library may return a stand-in to the next, so a reload carries this variable over.
pub const names_of_stand_ins = struct {
    pub const Type = @TypeOf(stand_ins.shared);

    pub fn address() callconv(.c) [*]u8 {
        _ = stand_ins.currentTable();
        return @ptrCast(&stand_ins.shared);
    }
};

/// Whether an `anyerror` means the same to each version of this library that numbers the listed errors alike.
pub const can_be_stored = library.lists_every_error and stand_ins.is_enabled;

/// All that `arrive` can return.
pub const StandIns = all: {
    @setEvalBranchQuota(text.quota);
    var All = error{UnknownError};
    for (stand_ins.errors) |err| All = All || @TypeOf(@field(anyerror, @errorName(err)));
    break :all All;
};

/// A library may keep a consumer's errors, compare them, and return them much later. In a library, each unknown name
/// therefore gets an error of its own for good: `error.UnknownError`, then `error.UnknownError2`, and so on.
const stand_ins = struct {
    /// Code that tests for `error.UnknownError` expects all of them under that name.
    const is_enabled = @hasDecl(library, "shims") and !library.names_unknown_error;

    const max_count = 128;
    const max_name_length = 96;

    const errors = errors: {
        @setEvalBranchQuota(text.quota);
        var all: [if (is_enabled) max_count else 0]anyerror = undefined;
        for (&all, 1..) |*err, number| {
            err.* = @field(anyerror, "UnknownError" ++ if (number == 1) "" else text.decimal(number));
        }
        break :errors all;
    };

    const Table = struct {
        /// Copies, since the binary that sent a name may be unloaded.
        names: [errors.len][max_name_length:0]u8 = undefined,
        count: std.atomic.Value(usize) = .init(0),
        lock: threads.SpinLock = .{},
    };

    var own_table: Table = undefined;
    /// Null until it is needed.
    var shared: std.atomic.Value(?*Table) = .init(null);
    var creation: threads.SpinLock = .{};

    fn currentTable() *Table {
        if (shared.load(.acquire)) |table| return table;
        creation.lock();
        defer creation.unlock();
        if (shared.load(.acquire)) |table| return table;
        // The table of a reloaded library must outlive this version of it.
        const table = if (library.lists_every_error and threads.has_os)
            std.heap.page_allocator.create(Table) catch &own_table
        else
            &own_table;
        table.* = .{};
        shared.store(table, .release);
        return table;
    }

    fn errorFor(name: []const u8) ?anyerror {
        if (!is_enabled) return null;
        const table = currentTable();
        const names, const count, const lock = .{ &table.names, &table.count, &table.lock };
        lock.lock();
        defer lock.unlock();
        const used = count.load(.monotonic);
        for (names[0..used], errors[0..used]) |*known, err| if (std.mem.eql(u8, std.mem.sliceTo(known, 0), name)) return err;
        if (used == errors.len or name.len > names[used].len) {
            lock.unlock();
            @panic("zig-apigen: too many errors that the library does not know, or too long a name, " ++
                "arrived as `anyerror`. List them in `.errors` in `pub const apigen_options` in the library's root file.");
        }
        @memcpy(names[used][0..name.len], name);
        names[used][name.len] = 0;
        count.store(used + 1, .release);
        return errors[used];
    }

    fn nameOf(err: anyerror) ?[*:0]const u8 {
        if (!is_enabled) return null;
        const table = shared.load(.acquire) orelse return null;
        for (0..table.count.load(.acquire)) |index| if (errors[index] == err) return &table.names[index];
        return null;
    }
};

/// The errors that this binary has sent as an `anyerror`, by number. It knows those when they come back.
pub const sent = struct {
    var bits: [1 << 10]std.atomic.Value(u64) = @splat(.init(0));

    pub fn add(err: anyerror) void {
        const number: usize = @intFromError(err);
        if (number / 64 < bits.len) _ = bits[number / 64].fetchOr(@as(u64, 1) << @intCast(number % 64), .monotonic);
    }

    pub fn named(name: []const u8) ?anyerror {
        for (&bits, 0..) |*word, index| {
            var left = word.load(.monotonic);
            while (left != 0) : (left &= left - 1) {
                const err = @errorFromInt(@as(@TypeOf(@intFromError(error.UnknownError)), @intCast(64 * index + @ctz(left))));
                if (std.mem.eql(u8, @errorName(err), name)) return err;
            }
        }
        return null;
    }
};
