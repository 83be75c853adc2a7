//! `std.Io`, whose vtable has over a hundred operations.
//!
//! Bridged like any other vtable, it would double the time that a small program takes to compile. But its types
//! change with every Zig release, so both sides must have one compiler anyway. That lets each operation send a
//! tuple of its arguments as they are, with only the few that need it translated, through a single entry point.
const std = @import("std");
const builtin = @import("builtin");
const arity = @import("../calls/arity.zig");
const batch = @import("io/batch.zig");
const compat = @import("../base/compat.zig");
const errors = @import("../calls/errors.zig");
const fingerprint = @import("../types/fingerprint.zig");
const locks = @import("io/locks.zig");
const options = @import("../options.zig");
const owner = @import("owner.zig");
const shape = @import("../types/shape.zig");
const slots = @import("slots.zig");
const spawn = @import("io/spawn.zig");
const text = @import("../base/text.zig");
const wire = @import("../calls/wire.zig");

const VTable = std.Io.VTable;
const operations = compat.fields(VTable);

/// Stands in a fingerprint for the types of all the operations.
pub const signature: [:0]const u8 = signature: {
    @setEvalBranchQuota(text.quota);
    var sizes = 0;
    for (0..operations.len) |index| sizes = text.mix(sizes, Operation(index).sizes);
    break :signature "Io zig=" ++ builtin.zig_version_string ++ " layout=" ++ text.hex(sizes);
};

const capacity = @max(1, options.chosen.vtable_slots / 8);
const Slots = slots.Slots(void);
const Table = Slots.Static(VTable, void, capacity, "vtable_slots");

pub fn lower(vtable: *const VTable) owner.Handle {
    for (Table.slots.touched(), 0..) |*slot, index| {
        if (stand_ins_address.load(.monotonic).? + index == @as([*]const VTable, vtable[0..1])) return slot.handle();
    }
    return .{ .bridge = &Whole.bridge, .address = @intFromPtr(vtable) };
}

pub fn lift(handle: owner.Handle) *const VTable {
    if (handle.isHome()) return @ptrFromInt(handle.address);
    stand_ins_address.store(&stand_ins, .monotonic);
    return &stand_ins[Table.slots.indexFor(handle, &@as([capacity]void, @splat({}))) orelse @panic(Table.slots.when_full)];
}

/// Set by `lift`, so that a binary that only sends an `Io` does not compile the stand-ins.
var stand_ins_address: std.atomic.Value(?[*]const VTable) = .init(null);

/// One vtable for each slot. Its functions call whichever implementation the slot holds.
const stand_ins: [capacity]VTable = stand_ins: {
    @setEvalBranchQuota(text.quota);
    var all: [capacity]VTable = undefined;
    for (&all, Table.all) |*vtable, *slot| for (operations, 0..) |field, index| {
        const Each = Operation(index);
        @field(vtable, field.name) = arity.define(
            compat.parameters(Each.Declared),
            compat.ResultOf(Each.Declared),
            .auto,
            Each.sendThrough,
            @as(*const Slots.Slot, slot),
        );
    };
    break :stand_ins all;
};

const Whole = Channel(whole: {
    var all: [operations.len]usize = undefined;
    for (&all, 0..) |*index, each| index.* = each;
    const final = all;
    break :whole &final;
});

const Serve = fn (vtable: *const VTable, request: *const anyopaque, reply: *anyopaque) anyerror!void;
const Ask = fn (handle: owner.Handle, index: usize, request: *const anyopaque, reply: *anyopaque) anyerror!void;

/// Both ends of calls to the operations with these indexes.
fn Channel(comptime indexes: []const usize) type {
    return struct {
        const bridge: owner.Bridge = .{ .owner = &owner.here, .code = &perform };

        /// An error crosses as its place in this list.
        const all_errors = all_errors: {
            @setEvalBranchQuota(text.quota);
            var All = error{};
            for (indexes) |index| All = All || Operation(index).Errors;
            break :all_errors errors.ordered(All);
        };

        const servers = servers: {
            @setEvalBranchQuota(text.quota);
            var all: [operations.len]?*const Serve = @splat(null);
            for (indexes) |index| all[index] = &Operation(index).serve;
            break :servers all;
        };

        /// Returns the error's code, or zero.
        fn perform(address: usize, index: usize, request: *const anyopaque, reply: *anyopaque) callconv(.c) u32 {
            servers[index].?(@ptrFromInt(address), request, reply) catch |err| return errors.placeOf(all_errors, err);
            return 0;
        }

        fn ask(handle: owner.Handle, index: usize, request: *const anyopaque, reply: *anyopaque) anyerror!void {
            const found = handle.bridge orelse @panic("zig-apigen: the `Io` of an unloaded library was used");
            const entry: *const @TypeOf(perform) = @ptrCast(@alignCast(found.code));
            const code = entry(handle.address, index, request, reply);
            if (code != 0) return all_errors[code - 1];
        }
    };
}

/// An `Io` of which the other side can use the named operations, for the length of one call.
pub fn Lent(comptime names: []const []const u8) type {
    return struct {
        const indexes: [names.len]usize = indexes: {
            @setEvalBranchQuota(text.quota);
            var all: [names.len]usize = undefined;
            for (&all, names) |*index, name| index.* = std.meta.fieldIndex(VTable, name).?;
            break :indexes all;
        };
        const Part = Channel(&indexes);

        const Loan = extern struct { handle: owner.Handle, userdata: ?*anyopaque };

        pub fn lend(io: std.Io) Loan {
            return .{ .handle = .{ .bridge = &Part.bridge, .address = @intFromPtr(io.vtable) }, .userdata = io.userdata };
        }

        /// `loan` points to what `lend` returned on the other side.
        pub fn borrow(loan: *anyopaque) std.Io {
            return .{ .userdata = loan, .vtable = &vtable };
        }

        const vtable: VTable = vtable: {
            @setEvalBranchQuota(text.quota);
            var table: VTable = undefined;
            for (operations) |field| @field(table, field.name) = @ptrCast(&notLent);
            for (indexes) |index| {
                const Each = Operation(index);
                @field(table, operations[index].name) = arity.define(Each.parameters, Each.Result, .auto, struct {
                    fn run(_: void, given: Each.Tuple) Each.Result {
                        const loan: *const Loan = @ptrCast(@alignCast(given[0]));
                        var arguments = given;
                        arguments[0] = loan.userdata;
                        return Each.send(Part.ask, loan.handle, arguments);
                    }
                }.run, {});
            }
            break :vtable table;
        };

        fn notLent() noreturn {
            @panic("zig-apigen: in `sendFile`, the `Io` of a reader from another binary " ++
                "can only read, seek and measure a file");
        }
    };
}

fn Operation(comptime index: usize) type {
    const name = operations[index].name;
    const Adapter = AdapterOf(name, std.meta.Child(operations[index].type));
    const Function = if (Adapter == void) std.meta.Child(operations[index].type) else Adapter.Crossing;
    const Returned = compat.ResultOf(Function);
    const can_fail = shape.kindOf(Returned) == .error_union;
    const Payload = if (can_fail) @typeInfo(Returned).error_union.payload else Returned;
    const stays_home = takesFileReader(compat.parameters(Function));
    const Arguments = @Tuple(compat.parameters(Function));
    const Request = if (stays_home) void else @Tuple(sentTypes(compat.parameters(Function)));
    const Reply = if (stays_home) void else Sent(Payload);
    return struct {
        const Declared = std.meta.Child(operations[index].type);
        const parameters = compat.parameters(Function);
        const Result = Returned;
        const Errors = if (can_fail) @typeInfo(Returned).error_union.error_set else error{};
        /// Only hashed, into `signature`.
        const sizes = @sizeOf(Request) << 16 | @sizeOf(Reply);

        const Tuple = Arguments;

        fn sendThrough(slot: *const Slots.Slot, arguments: @Tuple(compat.parameters(Declared))) compat.ResultOf(Declared) {
            return if (Adapter == void)
                send(Whole.ask, slot.handle(), arguments)
            else
                Adapter.send(Remote{ .slot = slot }, arguments);
        }

        /// How an adapter reaches its `serve` on the other side.
        const Remote = struct {
            slot: *const Slots.Slot,

            pub fn call(remote: Remote, arguments: Arguments) Result {
                return send(Whole.ask, remote.slot.handle(), arguments);
            }

            pub fn io(remote: Remote, userdata: ?*anyopaque) std.Io {
                return .{
                    .userdata = userdata,
                    .vtable = &stand_ins_address.load(.monotonic).?[remote.slot - &Table.all[0]],
                };
            }
        };

        inline fn send(comptime ask: Ask, handle: owner.Handle, arguments: Arguments) Result {
            @setEvalBranchQuota(text.quota);
            @setRuntimeSafety(false);
            // Sending a file is only a short cut: on this error, `std` reads and writes the bytes. In Zig 0.16 it never
            // sends one to a socket, and that operation lacks the error.
            if (stays_home) return if ((Errors || error{Unimplemented}) == Errors) error.Unimplemented else error.Unexpected;
            var request: Request = if (Request == Arguments) arguments else undefined;
            if (Request != Arguments) inline for (parameters, 0..) |T, i| {
                if (Sent(T) == T) request[i] = arguments[i] else wire.lower(T, &arguments[i], &request[i]);
            };
            var reply: Reply = undefined;
            ask(handle, index, @ptrCast(&request), @ptrCast(&reply)) catch |err|
                if (can_fail) return @errorCast(err) else unreachable;
            return if (Reply == Payload) reply else wire.lifted(Payload, &reply);
        }

        fn serve(vtable: *const VTable, erased_request: *const anyopaque, erased_reply: *anyopaque) anyerror!void {
            @setEvalBranchQuota(text.quota);
            @setRuntimeSafety(false);
            if (stays_home) unreachable;
            const request: *const Request = @ptrCast(@alignCast(erased_request));
            var arguments: if (Request == Arguments) void else Arguments = undefined;
            if (Request != Arguments) inline for (parameters, 0..) |T, i| {
                if (Sent(T) == T) arguments[i] = request[i] else wire.lift(T, &request[i], &arguments[i]);
            };
            const given = if (Request == Arguments) request.* else arguments;
            const result = if (Adapter == void)
                @call(.auto, @field(vtable, name), given)
            else
                @call(.auto, Adapter.serve, .{vtable} ++ given);
            const payload = if (can_fail) result catch |err| return err else result;
            const reply: *Reply = @ptrCast(@alignCast(erased_reply));
            if (Reply == Payload) reply.* = payload else wire.lower(Payload, &payload, reply);
        }
    };
}

fn Sent(comptime T: type) type {
    return if (shape.isPlain(T)) T else wire.Wire(T);
}

fn sentTypes(comptime types: []const type) []const type {
    return if (types.len == 0) types else [1]type{Sent(types[0])} ++ sentTypes(types[1..]);
}

/// The adapter of an operation whose arguments point to errors, streams or allocators, or else `void`. An adapter declares
/// `Crossing`, the signature that crosses in the operation's place, `send` for the caller, and `serve` for the `Io`'s side.
fn AdapterOf(comptime name: []const u8, comptime Function: type) type {
    if (Function == std.meta.Child(@FieldType(VTable, "lockStderr"))) return locks.Lock(true);
    if (Function == std.meta.Child(@FieldType(VTable, "tryLockStderr"))) return locks.Lock(false);
    if (name.len == "unlockStderr".len and std.mem.eql(u8, name, "unlockStderr")) return locks.Unlock;
    for (compat.parameters(Function)) |T| switch (T) {
        *std.Io.Batch => return batch.Adapter(name),
        std.process.SpawnOptions, std.process.ReplaceOptions => return spawn.Adapter(name),
        else => {},
    };
    return void;
}

fn takesFileReader(comptime types: []const type) bool {
    return types.len > 0 and (types[0] == *std.Io.File.Reader or takesFileReader(types[1..]));
}

test "what cannot cross as it is has an adapter, or sends a file" {
    @setEvalBranchQuota(text.quota);
    inline for (operations) |field| {
        const Function = std.meta.Child(field.type);
        const is_special = comptime AdapterOf(field.name, Function) != void or takesFileReader(compat.parameters(Function));
        errdefer std.debug.print("{s}\n", .{field.name});
        try std.testing.expect(is_special or comptime fingerprint.of(Function).fault() == null);
    }
}
