//! The consumer's half of a call.
const builtin = @import("builtin");
const compat = @import("compat.zig");
const convention = @import("convention.zig");
const fingerprint = @import("fingerprint.zig");
const imports = @import("load/imports.zig");
const text = @import("text.zig");

/// Calls the library's function `name`, whose type is that of `wrapper`.
pub inline fn call(comptime wrapper: anytype, comptime name: []const u8, arguments: ArgumentsOf(@TypeOf(wrapper))) convention.ResultOf(@TypeOf(wrapper)) {
    if (@inComptime()) @compileError("`" ++ name ++ "` is in a shared library, so it cannot run at compile time. " ++
        "Make it `inline` in the library, so that its body is carried.");
    const Bound = Binding(@TypeOf(wrapper), name);
    return Bound.invoke(Bound.entry(), arguments);
}

fn ArgumentsOf(comptime Wrapper: type) type {
    // Every inline call counts against the caller's quota, and a caller may make thousands.
    @setEvalBranchQuota(text.quota);
    return @Tuple(compat.parameters(Wrapper));
}

fn Binding(comptime Wrapper: type, comptime name: []const u8) type {
    const Function = convention.Signature(Wrapper, convention.ResultOf(Wrapper));
    const symbol = fingerprint.symbol(name, Function);
    const Convention = convention.Convention(Function, .bound);
    const Shared = Caller(Function);
    return struct {
        const invoke = Shared.invoke;

        const record = &fingerprint.Of(Function).record;

        inline fn entry() *const Convention.Entry {
            if (imports.is_loaded) return @ptrCast(@alignCast(imports.Import(name, symbol, record).entry()));
            return @extern(*const Convention.Entry, .{ .name = symbol, .is_dll_import = builtin.os.tag == .windows });
        }

        // Nothing reads this. It keeps the descriptions in the binary, for `zig-apigen explain`.
        comptime {
            if (!imports.is_loaded) _ = Kept(&record, "apigen.needs." ++ symbol ++ ".");
        }
    };
}

/// Keeps data that nothing refers to, which the linker would collect from a release build.
fn Kept(comptime data: anytype, comptime name: []const u8) type {
    return struct {
        comptime {
            @export(data, .{ .name = name, .visibility = .hidden });
            if (builtin.zig_backend == .stage2_llvm) switch (builtin.object_format) {
                .elf => asm (".pushsection .data.rel.ro.apigen,\"awR\"\n.balign 8\n.dc.a \"" ++ name ++ "\"\n.popsection"),
                .macho => asm (".no_dead_strip \"_" ++ name ++ "\""),
                else => {},
            };
        }
    };
}

/// Not inline, so that the marshalling is analysed once for a signature and not at every call.
fn Caller(comptime Function: type) type {
    const Convention = convention.Convention(Function, .bound);
    return struct {
        fn invoke(entry: *const Convention.Entry, arguments: Convention.Arguments) convention.ResultOf(Function) {
            return Convention.call(entry, {}, arguments);
        }
    };
}
