//! Keeps a variable in a binary although no code names it: a constructor, or an entry that is found in its section.
const std = @import("std");
const builtin = @import("builtin");
const text = @import("text.zig");

/// Call it in a `comptime` block. Two variables with one `name` stop the compilation, with that name as the message.
pub fn keep(comptime pointer: anytype, comptime name: []const u8) void {
    @export(pointer, std.builtin.ExportOptions{ .name = name, .visibility = .hidden });
    // The linker and link-time optimization both discard an unused hidden symbol, unless assembly names it.
    if (builtin.zig_backend == .stage2_llvm) _ = struct {
        /// A second name, because link-time optimization does not accept the punctuation that `name` may have.
        const plain = "apigen.kept." ++ text.hex(text.hash(name)) ++ ".if_twice_give_a_library_another_name";

        comptime {
            if (builtin.object_format == .macho) asm (".no_dead_strip \"_" ++ name ++ "\"");
            if (builtin.object_format == .elf) {
                @export(pointer, std.builtin.ExportOptions{ .name = plain, .visibility = .hidden });
                asm (".pushsection .data.rel.ro.apigen,\"awR\"\n.balign 8\n.dc.a " ++ plain ++ "\n.popsection");
            }
        }
    };
}
