//! The machine code that takes the place of a stream's functions. A stub does not know how its caller passes
//! arguments, so it saves every register that could hold one, asks `local.route` where to go, and jumps there.
const std = @import("std");
const builtin = @import("builtin");
const compat = @import("../base/compat.zig");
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
    if (!may_write_code) return error.Refused;
    try machine.writeJump(address, addressOf(stub));
}

/// Whether any copy of the runtime has redirected this function, which must not start with a jump of its own.
pub fn startsWithJump(address: usize) bool {
    return may_write_code and machine.isJump(address);
}

/// No Mac lets a program make its own code writable.
pub const may_write_code = !builtin.os.tag.isDarwin();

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

        pub fn firstArgument(call: *const @This()) usize {
            return call.register(if (builtin.os.tag == .windows) "rcx" else "rdi");
        }

        /// That back end calls a Zig function through `r10`, and a C function never.
        pub fn isFromOwnBackEnd(call: *const @This(), callee: usize) bool {
            const call_r10 = "\x41\xff\xd2";
            return call.register("r10") == callee and std.mem.eql(u8, @as(*const [call_r10.len]u8, @ptrFromInt(call.return_address - call_r10.len)), call_r10);
        }

        fn register(call: *const @This(), comptime name: []const u8) usize {
            inline for (registers, call.saved) |each, value| if (comptime std.mem.eql(u8, each, name)) return value;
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

    fn isJump(address: usize) bool {
        return @as(*const volatile u8, @ptrFromInt(address)).* == 0xe9;
    }

    /// Other modes start a function at a multiple of 16 bytes. In this one the next may follow a `ret` or a short `jmp` at once.
    fn mayBeShorterThanJump(function: usize) bool {
        return compat.is_release_small and std.mem.findAny(u8, @as(*const [4]u8, @ptrFromInt(function)), "\xc3\xeb") != null;
    }

    fn writeJump(from: usize, to: usize) error{Refused}!void {
        if (mayBeShorterThanJump(from)) return error.Refused;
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

        pub fn firstArgument(call: *const @This()) usize {
            return call.saved[0];
        }

        /// Only LLVM compiles this runtime for aarch64.
        pub fn isFromOwnBackEnd(_: *const @This(), _: usize) bool {
            return false;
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

    fn isJump(address: usize) bool {
        return @as(*const volatile u32, @ptrFromInt(address)).* & 0xfc000000 == 0x14000000;
    }

    fn writeJump(from: usize, to: usize) error{Refused}!void {
        try memory.storeCode(u32, from, @intCast(0x14000000 | ((to -% from) >> 2 & 0x3ffffff)));
        asm volatile ("dc cvau, %[at]\n dsb ish\n ic ivau, %[at]\n dsb ish\n isb"
            :
            : [at] "r" (from),
            : .{ .memory = true });
    }
};
