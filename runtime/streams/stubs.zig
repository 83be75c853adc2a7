//! The machine code that takes the place of a stream's functions. A stub does not know how its caller passes
//! arguments, so it saves every register that could hold one, asks `local.route` where to go, and jumps there.
const std = @import("std");
const builtin = @import("builtin");
const local = @import("local.zig");
const memory = @import("../base/memory.zig");
const options = @import("../options.zig");
const text = @import("../base/text.zig");
const threads = @import("../base/threads.zig");

pub const count = @max(64, options.chosen.stream_slots);

const machine = switch (builtin.cpu.arch) {
    .x86_64 => x86_64,
    .aarch64 => aarch64,
    else => @compileError("a `Reader` or `Writer` can cross only on x86_64 and aarch64. For this processor, generate with `--wire 1`."),
};

/// What a stub has saved.
pub const Call = machine.Call;

const addresses: [count]*const fn () callconv(.naked) noreturn = addresses: {
    @setEvalBranchQuota(text.quota);
    var all: [count]*const fn () callconv(.naked) noreturn = undefined;
    for (&all, 0..) |*stub, index| stub.* = &machine.Stub(index).run;
    break :addresses all;
};

pub fn addressOf(stub: usize) usize {
    return @intFromPtr(addresses[stub]);
}

/// Makes the function at `address` start with a jump to a stub.
pub fn redirect(address: usize, stub: usize) error{Refused}!void {
    try machine.writeJump(address, addressOf(stub));
}

fn resolve(call: *const Call) callconv(.c) usize {
    return local.route(call);
}

const x86_64 = struct {
    /// In the order of their numbers, from 1. The stub has pushed `rax`, which also fills the place of `rsp`.
    const registers = [_][]const u8{ "rcx", "rdx", "rbx", "rax", "rbp", "rsi", "rdi", "r8", "r9", "r10", "r11", "r12", "r13", "r14", "r15" };

    const Call = extern struct {
        saved: [registers.len]usize,
        rax: usize,
        stub: usize,
        return_address: usize,

        pub fn returnAddress(call: *const @This()) usize {
            return call.return_address;
        }

        /// Whether the instruction before the return address called something other than the stub.
        pub fn isTailCall(call: *const @This()) bool {
            const code: *const [6]u8 = @ptrFromInt(call.return_address - 6);
            if (code[4] == 0xff and code[5] & 0xf8 == 0xd0) {
                // The byte before may be a prefix, or the end of another instruction.
                const number = code[5] & 7;
                return (if (number == 0) call.rax else call.saved[number - 1]) != addressOf(call.stub) and call.saved[number + 7] != addressOf(call.stub);
            }
            return code[1] == 0xe8 or code[0] == 0xff and code[1] == 0x15;
        }
    };

    fn Stub(comptime index: usize) type {
        return struct {
            fn run() callconv(.naked) noreturn {
                asm volatile ("pushq $" ++ text.decimal(index) ++ "\n pushq %%rax");
                asm volatile ("jmpq *%%rax"
                    :
                    : [common] "{rax}" (&common),
                );
            }
        };
    }

    fn common() callconv(.naked) noreturn {
        // The argument goes in the first register of both System V and Windows, and the 32 bytes are for the latter.
        asm volatile (pushes ++
                \\ movq %%rsp, %%rdi
                \\ movq %%rsp, %%rcx
                \\ subq $32, %%rsp
                \\ callq *%%rax
                \\ addq $32, %%rsp
                \\ movq %%rax, 128(%%rsp)
            ++ pops ++ "popq %%rax" ++ jump
            :
            : [resolve] "{rax}" (&resolve),
        );
    }

    const pushes = listed("pushq", true);
    const pops = listed("popq", false);

    /// No register is free to hold the target. `ret` is slower, but leaves nothing below the stack pointer.
    const jump = if (threads.has_os and builtin.os.tag != .windows) "\n leaq 8(%%rsp), %%rsp\n jmpq *-8(%%rsp)" else "\n retq";

    fn listed(comptime instruction: []const u8, comptime backwards: bool) []const u8 {
        var code: []const u8 = "\n";
        for (0..registers.len) |i| code = code ++ instruction ++ " %%" ++ registers[if (backwards) registers.len - 1 - i else i] ++ "\n";
        return code;
    }

    fn writeJump(from: usize, to: usize) error{Refused}!void {
        // One store of a whole word, so that another thread sees all of the jump or none.
        const word: *align(1) const u64 = @ptrFromInt(from);
        const distance: u32 = @truncate(to -% (from + 5));
        try memory.storeCode(u64, from, word.* & 0xffffff00_00000000 | @as(u64, distance) << 8 | 0xe9);
    }
};

const aarch64 = struct {
    const Call = extern struct {
        saved: [16]usize,
        stub: usize,
        return_address: usize,

        pub fn returnAddress(call: *const @This()) usize {
            return call.return_address;
        }

        pub fn isTailCall(call: *const @This()) bool {
            const instruction = @as(*const u32, @ptrFromInt(call.return_address - 4)).*;
            const is_through_register = instruction & 0xfffffc1f == 0xd63f0000;
            const number = instruction >> 5 & 31;
            return !is_through_register or number < call.saved.len and call.saved[number] != addressOf(call.stub);
        }
    };

    fn Stub(comptime index: usize) type {
        return struct {
            fn run() callconv(.naked) noreturn {
                asm volatile ("mov x17, #" ++ text.decimal(index) ++ "\n b %[common]"
                    :
                    : [common] "X" (&common),
                );
            }
        };
    }

    fn common() callconv(.naked) noreturn {
        asm volatile ("sub sp, sp, #144" ++ pairs("stp") ++
                \\ stp x17, x30, [sp, #128]
                \\ mov x0, sp
                \\ bl %[resolve]
                \\ mov x16, x0
                \\ ldr x30, [sp, #136]
            ++ pairs("ldp") ++ "add sp, sp, #144\n br x16"
            :
            : [resolve] "X" (&resolve),
        );
    }

    inline fn pairs(comptime instruction: []const u8) []const u8 {
        comptime var code: []const u8 = "\n";
        inline for (0..8) |i| code = code ++ comptime std.fmt.comptimePrint("{s} x{d}, x{d}, [sp, #{d}]\n", .{ instruction, 2 * i, 2 * i + 1, 16 * i });
        return code;
    }

    fn writeJump(from: usize, to: usize) error{Refused}!void {
        try memory.storeCode(u32, from, @intCast(0x14000000 | ((to -% from) >> 2 & 0x3ffffff)));
        asm volatile ("dc cvau, %[at]\n dsb ish\n ic ivau, %[at]\n dsb ish\n isb"
            :
            : [at] "r" (from),
            : .{ .memory = true });
    }
};
