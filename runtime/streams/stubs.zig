//! The machine code that takes the place of a stream's functions. A stub does not know how its caller passes
//! arguments, so it saves every register that could hold an argument, asks `local.route` where to go, and jumps there.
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
    else => @compileError("a `Reader` or `Writer` can cross only on x86_64 and aarch64. " ++
        "For this processor, generate with `--wire 1`."),
};

/// The registers and the return address of a call, as a stub has saved them on the stack.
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

/// Whether any copy of the runtime has redirected this function. The answer is wrong for a function that was compiled
/// to start with a jump.
pub fn startsWithJump(address: usize) bool {
    return may_write_code and machine.isJump(address);
}

/// Apple's systems do not let a program make its own code writable.
pub const may_write_code = !builtin.os.tag.isDarwin();

fn resolve(call: *const Call) callconv(.c) usize {
    return local.route(call);
}

const x86_64 = struct {
    /// Registers 1 to 15, in the processor's order. `rsp` must not be popped, so `rax` fills its place. The stub itself
    /// has pushed the caller's `rax`.
    const registers = [_][]const u8{
        "rcx", "rdx", "rbx", "rax", "rbp",
        "rsi", "rdi", "r8",  "r9",  "r10",
        "r11", "r12", "r13", "r14", "r15",
    };

    const Call = extern struct {
        saved: [registers.len]usize,
        rax: usize,
        stub: usize,
        return_address: usize,

        pub fn firstArgument(call: *const @This()) usize {
            return call.register(if (builtin.os.tag == .windows) "rcx" else "rdi");
        }

        /// Whether Zig's own back end compiled this call. It calls Zig functions through `r10`, and never C functions.
        pub fn isFromOwnBackEnd(call: *const @This(), callee: usize) bool {
            const call_r10 = "\x41\xff\xd2";
            if (call.register("r10") != callee) return false;
            const instruction: *const [call_r10.len]u8 = @ptrFromInt(call.return_address - call_r10.len);
            return std.mem.eql(u8, instruction, call_r10);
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
        // The address to jump to overwrites the stub's number, and a call needs a stack that is aligned to 16 bytes.
        comptime std.debug.assert(@offsetOf(x86_64.Call, "stub") == 128 and @sizeOf(x86_64.Call) % 16 == 0);
        // The argument goes in the first register of both System V and Windows. The 32 bytes are Windows's shadow space.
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
    const jump = if (threads.has_os and builtin.os.tag != .windows)
        "\n leaq 8(%%rsp), %%rsp\n jmpq *-8(%%rsp)"
    else
        "\n retq";

    fn listed(comptime instruction: []const u8, comptime backwards: bool) []const u8 {
        var code: []const u8 = "\n";
        for (0..registers.len) |i| {
            code = code ++ instruction ++ " %%" ++ registers[if (backwards) registers.len - 1 - i else i] ++ "\n";
        }
        return code;
    }

    const jump_opcode = 0xe9;
    const short_jump_opcode = 0xeb;
    const return_opcode = 0xc3;
    const jump_size = 5;

    /// The first eight bytes of a redirected function. `distance` counts from the end of the jump.
    const JumpWord = packed struct(u64) { opcode: u8 = jump_opcode, distance: i32, following_code: u24 };

    fn isJump(address: usize) bool {
        return @as(*const volatile u8, @ptrFromInt(address)).* == jump_opcode;
    }

    /// In ReleaseSmall, the next function may start right after a `ret` or a short `jmp`. The other modes align functions
    /// to 16 bytes.
    fn mayBeShorterThanJump(function: usize) bool {
        const start: *const [jump_size - 1]u8 = @ptrFromInt(function);
        return compat.is_release_small and std.mem.findAny(u8, start, &.{ return_opcode, short_jump_opcode }) != null;
    }

    fn writeJump(from: usize, to: usize) error{Refused}!void {
        if (mayBeShorterThanJump(from)) return error.Refused;
        const distance: isize = @bitCast(to -% (from + jump_size));
        // The function and the stub are in the code of one binary.
        std.debug.assert(std.math.cast(i32, distance) != null);
        const old: JumpWord = @bitCast(@as(*align(1) const u64, @ptrFromInt(from)).*);
        const new: JumpWord = .{ .distance = @truncate(distance), .following_code = old.following_code };
        // One store of a whole word, so that another thread sees all of the jump or none.
        try memory.storeCode(u64, from, @bitCast(new));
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
        comptime std.debug.assert(@offsetOf(aarch64.Call, "stub") == 128 and @sizeOf(aarch64.Call) == 144);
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
        inline for (0..8) |i| {
            code = code ++ comptime std.fmt.comptimePrint(
                "{s} x{d}, x{d}, [sp, #{d}]\n",
                .{ instruction, 2 * i, 2 * i + 1, 16 * i },
            );
        }
        return code;
    }

    const instruction_size = 4;
    const branch_opcode = 0b000101;

    /// The instruction `b`. `distance` is in instructions, in two's complement.
    const Branch = packed struct(u32) { distance: u26, opcode: u6 = branch_opcode };

    fn isJump(address: usize) bool {
        const first: Branch = @bitCast(@as(*const volatile u32, @ptrFromInt(address)).*);
        return first.opcode == branch_opcode;
    }

    fn writeJump(from: usize, to: usize) error{Refused}!void {
        std.debug.assert(from % instruction_size == 0 and to % instruction_size == 0);
        if (std.math.cast(i28, @as(isize, @bitCast(to -% from))) == null) return error.Refused;
        const branch: Branch = .{ .distance = @truncate((to -% from) / instruction_size) };
        try memory.storeCode(u32, from, @bitCast(branch));
        // Instruction fetches see the store only after these cache operations.
        asm volatile ("dc cvau, %[at]\n dsb ish\n ic ivau, %[at]\n dsb ish\n isb"
            :
            : [at] "r" (from),
            : .{ .memory = true });
    }
};
