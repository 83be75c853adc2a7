//! A library's `logFn`, which hands each message to the program's.
const std = @import("std");
const programs = @import("program.zig");

/// What the source of the library's `std_options` names. A field that is given its default looks like one that is not.
pub const Named = struct { log_level: bool = false, logFn: bool = false, signal_stack_size: bool = false };

/// `own` with the logger, the level and the signal stack that it leaves open.
pub fn options(comptime own: std.Options, comptime named: Named) std.Options {
    if (!programs.is_shared_library) return own;
    var changed = withLogger(own, named, Forwarder);
    // The stack is a thread-local variable, which glibc would take out of the stack of every thread in the program.
    if (!named.signal_stack_size and own.signal_stack_size == (std.Options{}).signal_stack_size) {
        changed.signal_stack_size = null;
    }
    return changed;
}

/// `Logger` is told whether the library has a level of its own.
pub fn withLogger(comptime own: std.Options, comptime named: Named, comptime Logger: fn (comptime bool) type) std.Options {
    if (named.logFn or own.logFn != std.log.defaultLog) return own;
    const has_level = named.log_level or own.log_level != std.log.default_level;
    var changed = own;
    if (!has_level) changed.log_level = .debug;
    changed.logFn = Logger(has_level).log;
    return changed;
}

fn Forwarder(comptime has_level: bool) type {
    return struct {
        fn log(
            comptime level: std.log.Level,
            comptime scope: @EnumLiteral(),
            comptime format: []const u8,
            arguments: anytype,
        ) void {
            const known = Known(scope).get();
            // `std` has applied the library's own levels already.
            if (comptime !has_level and !hasOwnLevel(scope)) if (@intFromEnum(level) > known.level) return;
            const write = known.write orelse return std.log.defaultLog(level, scope, format, arguments);
            var buffer: [1024]u8 = undefined;
            var message: Message = .init(&buffer);
            defer message.deinit();
            if (known.name == null) message.writer.writeAll(@tagName(scope) ++ ": ") catch {};
            message.writer.print(format, arguments) catch {};
            write(@intFromEnum(level), message.writer.buffer.ptr, message.writer.end);
        }
    };
}

fn hasOwnLevel(comptime scope: @EnumLiteral()) bool {
    for (std.options.log_scope_levels) |given| if (given.scope == scope) return true;
    return false;
}

const without_program: programs.Scope = .{ .name = null, .level = @intFromEnum(std.log.default_level), .write = null };

/// Asks the program once, so that a message which is not wanted costs two tests.
fn Known(comptime scope: @EnumLiteral()) type {
    return struct {
        var answer: ?*const programs.Scope = null;

        fn get() *const programs.Scope {
            return @atomicLoad(?*const programs.Scope, &answer, .monotonic) orelse ask(&answer, @tagName(scope));
        }
    };
}

fn ask(answer: *?*const programs.Scope, name: [*:0]const u8) *const programs.Scope {
    const scope = (programs.current() orelse return &without_program).scopeNamed(name);
    @atomicStore(?*const programs.Scope, answer, scope, .monotonic);
    return scope;
}

/// Text of any length, which is on the stack while it is short.
const Message = struct {
    writer: std.Io.Writer,
    is_allocated: bool = false,

    fn init(buffer: []u8) Message {
        return .{ .writer = .{
            .buffer = buffer,
            .vtable = &.{ .drain = drain, .flush = std.Io.Writer.noopFlush, .rebase = rebase },
        } };
    }

    fn deinit(message: *Message) void {
        if (message.is_allocated) std.heap.page_allocator.free(message.writer.buffer);
    }

    fn drain(writer: *std.Io.Writer, data: []const []const u8, splat: usize) std.Io.Writer.Error!usize {
        const count = std.Io.Writer.countSplat(data, splat);
        try rebase(writer, 0, count);
        return writer.writeSplat(data, splat);
    }

    fn rebase(writer: *std.Io.Writer, _: usize, wanted: usize) std.Io.Writer.Error!void {
        const message: *Message = @fieldParentPtr("writer", writer);
        const larger = std.heap.page_allocator.alloc(u8, 2 *| (writer.buffer.len +| wanted)) catch return error.WriteFailed;
        @memcpy(larger[0..writer.end], writer.buffered());
        message.deinit();
        message.is_allocated = true;
        writer.buffer = larger;
    }
};
