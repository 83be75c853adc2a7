//! `*std.Io.Writer`. At rest a proxy looks full, so every write goes straight to the owner and the
//! order is kept however long the proxy is. While it has a loan it writes into the owner's buffer,
//! and it is the owner that looks full: a write there calls the loan in.
const std = @import("std");
const loans = @import("loans.zig");
const owner = @import("owner.zig");
const proxies = @import("proxies.zig");
const SpinLock = @import("../threads.zig").SpinLock;

const Writer = std.Io.Writer;
const Proxies = proxies.Proxies(Proxy);

pub fn lower(writer: *Writer) owner.Handle {
    if (Proxy.of(writer)) |proxy| return proxy.remote;
    return .{ .bridge = &home.bridge, .address = @intFromPtr(writer) };
}

pub fn lift(handle: owner.Handle) *Writer {
    return if (handle.isHome()) @ptrFromInt(handle.address) else &Proxies.get(handle).interface;
}

/// Borrows the buffer for the length of a call.
pub fn hold(writer: *Writer) void {
    const proxy = Proxy.of(writer) orelse return;
    Proxy.notify(proxy, .carry_on, true);
    loans.open(.{ .proxy = proxy, .notify = Proxy.notify, .is_argument = true });
}

/// Lives in the proxy, and is filled in by the owner.
const Loan = extern struct {
    /// The owner's vtable for as long as the loan lasts. From it, the owner finds the loan.
    stand_in: [@sizeOf(Writer.VTable)]u8 align(@alignOf(Writer.VTable)) = undefined,
    real_vtable: *const anyopaque = undefined,
    buffer: [*]u8 = undefined,
    capacity: usize = 0,
    end: usize = 0,
    recall: *const fn (*Loan) callconv(.c) void,
};

const Operations = extern struct {
    lend: *const fn (usize, *Loan) callconv(.c) void,
    restore: *const fn (usize, *const Loan) callconv(.c) void,
    write: *const fn (usize, [*]const []const u8, usize, usize) callconv(.c) usize,
    flush: *const fn (usize) callconv(.c) bool,
    rebase: *const fn (usize, usize, usize) callconv(.c) bool,
};

const write_failed = std.math.maxInt(usize);

/// The side that owns the writer.
const home = struct {
    const bridge: owner.Bridge = .{
        .owner = &owner.here,
        .code = &Operations{ .lend = lend, .restore = restore, .write = write, .flush = flush, .rebase = rebase },
    };

    fn lend(address: usize, loan: *Loan) callconv(.c) void {
        const writer: *Writer = @ptrFromInt(address);
        const stand_in: *Writer.VTable = @ptrCast(&loan.stand_in);
        stand_in.* = .{ .drain = recallAndDrain, .sendFile = recallAndSendFile, .flush = recallAndFlush, .rebase = recallAndRebase };
        loan.real_vtable = writer.vtable;
        loan.buffer = writer.buffer.ptr;
        loan.capacity = writer.buffer.len;
        loan.end = writer.end;
        writer.vtable = stand_in;
        writer.end = writer.buffer.len;
    }

    fn restore(address: usize, loan: *const Loan) callconv(.c) void {
        const writer: *Writer = @ptrFromInt(address);
        writer.vtable = @ptrCast(@alignCast(loan.real_vtable));
        writer.end = loan.end;
    }

    fn write(address: usize, data: [*]const []const u8, count: usize, splat: usize) callconv(.c) usize {
        const writer: *Writer = @ptrFromInt(address);
        return (if (count == 1 and splat == 1) writer.write(data[0]) else writer.writeSplat(data[0..count], splat)) catch write_failed;
    }

    fn flush(address: usize) callconv(.c) bool {
        @as(*Writer, @ptrFromInt(address)).flush() catch return false;
        return true;
    }

    fn rebase(address: usize, preserve: usize, capacity: usize) callconv(.c) bool {
        @as(*Writer, @ptrFromInt(address)).rebase(preserve, capacity) catch return false;
        return true;
    }

    fn recalled(writer: *Writer) *Writer {
        const stand_in: *@FieldType(Loan, "stand_in") = @ptrCast(@constCast(writer.vtable));
        const loan: *Loan = @alignCast(@fieldParentPtr("stand_in", stand_in));
        loan.recall(loan);
        return writer;
    }

    fn recallAndDrain(writer: *Writer, data: []const []const u8, splat: usize) Writer.Error!usize {
        return recalled(writer).writeSplat(data, splat);
    }

    fn recallAndSendFile(writer: *Writer, file: *std.Io.File.Reader, limit: std.Io.Limit) Writer.FileError!usize {
        return recalled(writer).sendFile(file, limit);
    }

    fn recallAndFlush(writer: *Writer) Writer.Error!void {
        return recalled(writer).flush();
    }

    fn recallAndRebase(writer: *Writer, preserve: usize, capacity: usize) Writer.Error!void {
        return recalled(writer).rebase(preserve, capacity);
    }
};

const Proxy = struct {
    remote: owner.Handle,
    interface: Writer = at_rest,
    loan: Loan = .{ .recall = recall },
    is_lent: bool = false,
    /// The calls in progress that have it as an argument. Threads may share a writer behind a lock
    /// of the library's own, so only the first to come and the last to go touch the loan.
    calls: usize = 0,
    lock: SpinLock = .{},

    /// Not empty, because parts of `std` assert that a writer has a buffer.
    var full: [4096]u8 = @splat(0);
    const at_rest: Writer = .{ .vtable = &.{ .drain = drain, .flush = flush, .rebase = rebase }, .buffer = &full, .end = full.len };

    fn of(writer: *Writer) ?*Proxy {
        return if (Proxies.contains(@intFromPtr(writer))) from(writer) else null;
    }

    fn from(writer: *Writer) *Proxy {
        return @alignCast(@fieldParentPtr("interface", writer));
    }

    fn operations(proxy: *const Proxy) *const Operations {
        return @ptrCast(@alignCast(proxy.remote.bridge.?.code));
    }

    fn borrow(proxy: *Proxy) void {
        if (proxy.is_lent) return;
        proxy.operations().lend(proxy.remote.address, &proxy.loan);
        proxy.interface.buffer = proxy.loan.buffer[0..proxy.loan.capacity];
        proxy.interface.end = proxy.loan.end;
        proxy.is_lent = true;
    }

    fn giveBack(proxy: *Proxy) void {
        if (!proxy.is_lent) return;
        proxy.is_lent = false;
        proxy.loan.end = proxy.interface.end;
        proxy.operations().restore(proxy.remote.address, &proxy.loan);
        proxy.interface.buffer = at_rest.buffer;
        proxy.interface.end = at_rest.end;
    }

    fn recall(loan: *Loan) callconv(.c) void {
        giveBack(@alignCast(@fieldParentPtr("loan", loan)));
    }

    fn notify(erased: *anyopaque, event: loans.Event, is_argument: bool) void {
        const proxy: *Proxy = @ptrCast(@alignCast(erased));
        proxy.lock.lock();
        defer proxy.lock.unlock();
        switch (event) {
            .settle => {
                proxy.calls -= @intFromBool(is_argument);
                if (proxy.calls == 0) proxy.giveBack();
            },
            .carry_on => {
                if (proxy.calls == 0) proxy.borrow();
                proxy.calls += @intFromBool(is_argument);
            },
            .doubt => {},
        }
    }

    fn drain(writer: *Writer, data: []const []const u8, splat: usize) Writer.Error!usize {
        const proxy = from(writer);
        proxy.giveBack();
        defer if (proxy.calls > 0) proxy.borrow();
        const written = proxy.operations().write(proxy.remote.address, data.ptr, data.len, splat);
        return if (written == write_failed) error.WriteFailed else written;
    }

    fn flush(writer: *Writer) Writer.Error!void {
        const proxy = from(writer);
        proxy.giveBack();
        defer if (proxy.calls > 0) proxy.borrow();
        if (!proxy.operations().flush(proxy.remote.address)) return error.WriteFailed;
    }

    /// The caller wants room to write in directly, so even a kept writer takes a loan.
    fn rebase(writer: *Writer, preserve: usize, capacity: usize) Writer.Error!void {
        const proxy = from(writer);
        proxy.giveBack();
        const has_room = proxy.operations().rebase(proxy.remote.address, preserve, capacity);
        proxy.borrow();
        loans.open(.{ .proxy = proxy, .notify = notify, .is_argument = false });
        if (!has_room) return error.WriteFailed;
    }
};
