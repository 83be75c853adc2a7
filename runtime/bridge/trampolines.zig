//! A trampoline is machine code that passes a call on to an address which is found at the first call. It does not know
//! the caller's calling convention, so it preserves every register that could hold an argument.
const std = @import("std");
const builtin = @import("builtin");
const compat = @import("../base/compat.zig");
const shape = @import("../types/shape.zig");
const text = @import("../base/text.zig");
const threads = @import("../base/threads.zig");

pub const are_supported = builtin.cpu.arch == .x86_64 or builtin.cpu.arch == .aarch64;

/// Where a trampoline goes. The machine code has the offsets of these fields written in.
pub const Destination = extern struct {
    address: ?*const anyopaque = null,
    /// Returns where to go. The trampoline calls it for as long as `address` is null.
    resolve: *const fn (*Destination) callconv(.c) *const anyopaque,

    const has_expected_offsets = @offsetOf(Destination, "address") == 0 and @offsetOf(Destination, "resolve") == 8;
};

/// A struct whose `run` is a trampoline to `Place.destination`.
pub fn To(comptime Place: type) type {
    return struct {
        pub fn run() callconv(.naked) noreturn {
            if (builtin.cpu.arch == .aarch64) asm volatile ("b %[common]"
                :
                : [destination] "{x17}" (Place.destination),
                  [common] "X" (&aarch64.common),
            ) else {
                // The first push reserves a word for the address to jump to. The second saves `rax`.
                asm volatile ("pushq %%rax\n pushq %%rax");
                asm volatile ("pushq %%rax"
                    :
                    : [destination] "{rax}" (Place.destination),
                );
                asm volatile ("jmpq *%%rax"
                    :
                    : [common] "{rax}" (&x86_64.common),
                );
            }
        }
    };
}

pub const made_size = 32;

/// The machine code of `To`, for a destination that is known only at run time.
pub fn make(destination: *const Destination) [made_size]u8 {
    comptime std.debug.assert(are_supported);
    var code: [made_size]u8 = @splat(0);
    if (builtin.cpu.arch == .aarch64) {
        const load_x17_from_byte_16 = 0x58000091;
        const load_x16_from_byte_24 = 0x580000b0;
        const branch_to_x16 = 0xd61f0200;
        code[0..12].* = std.mem.toBytes([3]u32{ load_x17_from_byte_16, load_x16_from_byte_24, branch_to_x16 });
        code[16..32].* = std.mem.toBytes([2]usize{ @intFromPtr(destination), @intFromPtr(&aarch64.common) });
    } else {
        const push_rax = "\x50";
        const load_rax_with = "\x48\xb8";
        const jump_to_rax = "\xff\xe0";
        code[0..25].* = (push_rax ++ push_rax ++ load_rax_with).* ++ std.mem.toBytes(destination) ++
            (push_rax ++ load_rax_with).* ++ std.mem.toBytes(&x86_64.common) ++ jump_to_rax.*;
    }
    return code;
}

/// A trampoline saves only this many bytes of each vector register.
const saved_vector_bytes = 16;

/// Whether a trampoline could damage an argument of `Function`.
pub fn passesWideVector(comptime Function: type) bool {
    for (compat.knownParameters(Function)) |T| if (holdsWideVector(T)) return true;
    return false;
}

fn holdsWideVector(comptime T: type) bool {
    return switch (compat.infoOf(T)) {
        .vector => @sizeOf(T) > saved_vector_bytes,
        inline .optional, .array => |info| holdsWideVector(info.child),
        .@"struct", .@"union" => for (shape.runtimeFields(T)) |field| {
            if (holdsWideVector(field.type)) break true;
        } else false,
        else => false,
    };
}

const x86_64 = struct {
    /// The general registers that a C function may change, except `rax`, which the trampoline has pushed.
    const registers = [_][]const u8{ "rcx", "rdx", "rsi", "rdi", "r8", "r9", "r10", "r11" };
    const has_vectors = std.Target.x86.featureSetHas(builtin.cpu.features, .sse);
    /// On Windows, a callee may overwrite this many bytes at the bottom of its caller's frame.
    const shadow_space = 32;
    const fxsave_size = 512;
    const vectors_offset = shadow_space + 8 * registers.len;
    const frame = vectors_offset + if (has_vectors) fxsave_size else 0;

    /// From its top, the stack holds the destination, the caller's `rax`, a free word and the return address.
    fn common() callconv(.naked) noreturn {
        comptime std.debug.assert(Destination.has_expected_offsets);
        // Both `call` and `fxsave` need a multiple of 16 bytes.
        comptime std.debug.assert(frame % 16 == 0 and vectors_offset % 16 == 0);
        asm volatile (
            \\ movq (%%rsp), %%rax
            \\ movq (%%rax), %%rax
            \\ testq %%rax, %%rax
            \\ jne 0f
            \\ movq (%%rsp), %%rax
        ++ "\n subq $" ++ text.decimal(frame) ++ ", %%rsp\n" ++ moves(.save) ++ call ++ moves(.restore) ++
            " addq $" ++ text.decimal(frame) ++ ", %%rsp\n" ++
            \\0:
            \\ movq %%rax, 16(%%rsp)
            \\ addq $8, %%rsp
            \\ popq %%rax
        ++ jump);
    }

    /// The argument goes in the first register of both System V and Windows.
    const call = " movq %%rax, %%rdi\n movq %%rax, %%rcx\n callq *8(%%rax)\n";

    /// No register is free to hold the target. `ret` is slower, but leaves nothing below the stack pointer.
    const jump = if (threads.has_os and builtin.os.tag != .windows)
        "\n leaq 8(%%rsp), %%rsp\n jmpq *-8(%%rsp)"
    else
        "\n retq";

    inline fn moves(comptime direction: enum { save, restore }) []const u8 {
        comptime {
            @setEvalBranchQuota(text.quota);
            var code: []const u8 = "";
            for (registers, 0..) |name, index| {
                const register, const place = .{ "%%" ++ name, text.decimal(shadow_space + 8 * index) ++ "(%%rsp)" };
                const operands = if (direction == .save) register ++ ", " ++ place else place ++ ", " ++ register;
                code = code ++ " movq " ++ operands ++ "\n";
            }
            if (!has_vectors) return code;
            const instruction = if (direction == .save) " fxsave " else " fxrstor ";
            return code ++ instruction ++ text.decimal(vectors_offset) ++ "(%%rsp)\n";
        }
    }
};

const aarch64 = struct {
    const has_vectors = std.Target.aarch64.featureSetHas(builtin.cpu.features, .fp_armv8);

    /// `x17` holds the destination. No convention passes an argument in `x16` or `x17`.
    fn common() callconv(.naked) noreturn {
        comptime std.debug.assert(Destination.has_expected_offsets);
        asm volatile (
            \\ ldar x16, [x17]
            \\ cbnz x16, 0f
            \\ sub sp, sp, #272
        ++ pairs("stp") ++
            \\ mov x0, x17
            \\ ldr x16, [x17, #8]
            \\ blr x16
            \\ mov x16, x0
        ++ pairs("ldp") ++
            \\ add sp, sp, #272
            \\0:
            \\ br x16
        );
    }

    /// Stores or loads the frame of `common`: `x0` to `x15` at 0, `x17` and `x30` at 128, and `q0` to `q7` at 144.
    inline fn pairs(comptime instruction: []const u8) []const u8 {
        comptime {
            @setEvalBranchQuota(text.quota);
            var code: []const u8 = "\n" ++ instruction ++ " x17, x30, [sp, #128]\n";
            for (0..8) |i| {
                code = code ++ std.fmt.comptimePrint(
                    "{s} x{d}, x{d}, [sp, #{d}]\n",
                    .{ instruction, 2 * i, 2 * i + 1, 16 * i },
                );
            }
            if (has_vectors) for (0..4) |i| {
                code = code ++ std.fmt.comptimePrint(
                    "{s} q{d}, q{d}, [sp, #{d}]\n",
                    .{ instruction, 2 * i, 2 * i + 1, 144 + 32 * i },
                );
            };
            return code;
        }
    }
};
