//! The operations that start or replace a process. Their options point to a hash map with an allocator in it, so the
//! variables cross as two lists, and the side that has the `Io` makes a map of its own.
const std = @import("std");
const compat = @import("../../base/compat.zig");
const threads = @import("../../base/threads.zig");

const Variables = struct { names: []const []const u8, values: []const []const u8 };

pub fn Adapter(comptime name: []const u8) type {
    const Function = std.meta.Child(@FieldType(std.Io.VTable, name));
    const Arguments = @Tuple(compat.parameters(Function));
    const Result = compat.ResultOf(Function);
    const last = compat.parameters(Function).len - 1;
    return struct {
        pub const Crossing = fn (arguments: *const anyopaque, variables: ?Variables) Result;

        pub fn send(remote: anytype, given: Arguments) Result {
            const map = given[last].environ_map;
            return remote.call(.{ &given, if (map) |own| .{ .names = own.keys(), .values = own.values() } else null });
        }

        pub fn serve(vtable: *const std.Io.VTable, erased: *const anyopaque, variables: ?Variables) Result {
            var arguments = @as(*const Arguments, @ptrCast(@alignCast(erased))).*;
            var arena: std.heap.ArenaAllocator = .init(if (threads.has_os) std.heap.page_allocator else .failing);
            defer arena.deinit();
            var map: std.process.Environ.Map = .init(arena.allocator());
            if (variables) |given| {
                for (given.names, given.values) |variable, value| map.put(variable, value) catch return error.SystemResources;
                arguments[last].environ_map = &map;
            }
            // It is an index into a variable of the other side's `std`.
            if (@hasField(@TypeOf(arguments[last]), "progress_node")) arguments[last].progress_node = .none;
            return @call(.auto, @field(vtable, name), arguments);
        }
    };
}
