//! Machine code that passes a call on to an address which is found at the first call. It does not know how its caller
//! passes arguments, so it leaves every register that could hold one as it was.
const std = @import("std");
const builtin = @import("builtin");
const compat = @import("../base/compat.zig");
const shape = @import("../types/shape.zig");
const text = @import("../base/text.zig");
const threads = @import("../base/threads.zig");

pub const are_supported = builtin.cpu.arch == .x86_64 or builtin.cpu.arch == .aarch64;

/// The machine code reads these at offsets 0 and 8.
pub const Destination = extern struct {
    address: ?*const anyopaque = null,
    /// Says where to go while `address` is null. It may set that, and is then not called again.
    resolve: *const fn (*Destination) callconv(.c) *const anyopaque,
};

/// Its `run` goes to `Place.destination`.
pub fn To(comptime Place: type) type {
    return struct {
        pub fn run() callconv(.naked) noreturn {
            if (builtin.cpu.arch == .aarch64) asm volatile ("b %[common]"
                :
                : [destination] "{x17}" (Place.destination),
                  [common] "X" (&aarch64.common),
            ) else {
                // The first word is for the address to go on to.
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
    var code: [made_size]u8 = @splat(0);
    if (builtin.cpu.arch == .aarch64) {
        // ldr x17, +16; ldr x16, +20; br x16
        code[0..12].* = std.mem.toBytes([3]u32{ 0x58000091, 0x580000b0, 0xd61f0200 });
        code[16..32].* = std.mem.toBytes([2]usize{ @intFromPtr(destination), @intFromPtr(&aarch64.common) });
    } else {
        // push %rax; push %rax; mov $destination, %rax; push %rax; mov $common, %rax; jmp *%rax
        code[0..25].* = "\x50\x50\x48\xb8".* ++ std.mem.toBytes(destination) ++ "\x50\x48\xb8".* ++ std.mem.toBytes(&x86_64.common) ++ "\xff\xe0".*;
    }
    return code;
}

/// Only 16 bytes of each vector register are saved.
pub fn passesWideVector(comptime Function: type) bool {
    for (compat.knownParameters(Function)) |T| if (holdsWideVector(T)) return true;
    return false;
}

fn holdsWideVector(comptime T: type) bool {
    return switch (compat.infoOf(T)) {
        .vector => @sizeOf(T) > 16,
        inline .optional, .array => |info| holdsWideVector(info.child),
        .@"struct", .@"union" => for (shape.runtimeFields(T)) |field| {
            if (holdsWideVector(field.type)) break true;
        } else false,
        else => false,
    };
}

const x86_64 = struct {
    /// All that a C function may change, but for `rax`.
    const registers = [_][]const u8{ "rcx", "rdx", "rsi", "rdi", "r8", "r9", "r10", "r11" };
    const has_vectors = std.Target.x86.featureSetHas(builtin.cpu.features, .sse);
    /// Windows lets a callee use the first 32 bytes.
    const vectors_offset = 32 + 8 * registers.len;
    const frame = vectors_offset + if (has_vectors) 512 else 0;

    /// On the stack are the destination, the caller's `rax`, a free word and the return address.
    fn common() callconv(.naked) noreturn {
        asm volatile (
            \\ movq (%%rsp), %%rax
            \\ movq (%%rax), %%rax
            \\ testq %%rax, %%rax
            \\ jne 0f
            \\ movq (%%rsp), %%rax
        ++ "\n subq $" ++ text.decimal(frame) ++ ", %%rsp\n" ++ moves(.save) ++ call ++ moves(.restore) ++ " addq $" ++ text.decimal(frame) ++ ", %%rsp\n" ++
            \\0:
            \\ movq %%rax, 16(%%rsp)
            \\ addq $8, %%rsp
            \\ popq %%rax
        ++ jump);
    }

    /// The argument goes in the first register of both System V and Windows.
    const call = " movq %%rax, %%rdi\n movq %%rax, %%rcx\n callq *8(%%rax)\n";

    /// No register is free to hold the target. `ret` is slower, but leaves nothing below the stack pointer.
    const jump = if (threads.has_os and builtin.os.tag != .windows) "\n leaq 8(%%rsp), %%rsp\n jmpq *-8(%%rsp)" else "\n retq";

    inline fn moves(comptime direction: enum { save, restore }) []const u8 {
        comptime {
            @setEvalBranchQuota(text.quota);
            var code: []const u8 = "";
            for (registers, 0..) |name, index| {
                const register, const place = .{ "%%" ++ name, text.decimal(32 + 8 * index) ++ "(%%rsp)" };
                code = code ++ " movq " ++ (if (direction == .save) register ++ ", " ++ place else place ++ ", " ++ register) ++ "\n";
            }
            if (!has_vectors) return code;
            return code ++ (if (direction == .save) " fxsave " else " fxrstor ") ++ text.decimal(vectors_offset) ++ "(%%rsp)\n";
        }
    }
};

const aarch64 = struct {
    const has_vectors = std.Target.aarch64.featureSetHas(builtin.cpu.features, .fp_armv8);

    /// `x17` has the destination. No convention passes an argument there or in `x16`.
    fn common() callconv(.naked) noreturn {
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

    inline fn pairs(comptime instruction: []const u8) []const u8 {
        comptime {
            @setEvalBranchQuota(text.quota);
            var code: []const u8 = "\n" ++ instruction ++ " x17, x30, [sp, #128]\n";
            for (0..8) |i| code = code ++ std.fmt.comptimePrint("{s} x{d}, x{d}, [sp, #{d}]\n", .{ instruction, 2 * i, 2 * i + 1, 16 * i });
            if (has_vectors) for (0..4) |i| {
                code = code ++ std.fmt.comptimePrint("{s} q{d}, q{d}, [sp, #{d}]\n", .{ instruction, 2 * i, 2 * i + 1, 144 + 32 * i });
            };
            return code;
        }
    }
};
