//! How a program in Zig's cache finds its library on Zig 0.16: by an absolute run path. That needs a custom build
//! step, which Zig 0.17 does not allow. `copies.zig` serves there.
const std = @import("std");
const Build = std.Build;

var compile: Build.Step.MakeFn = undefined;

/// Makes the path of the library's file absolute, and with it the run path that `linkLibrary` records.
pub fn adaptLibrary(library: *Build.Step.Compile) void {
    compile = library.step.makeFn;
    library.step.makeFn = compileAndResolve;
}

fn compileAndResolve(step: *Build.Step, options: Build.Step.MakeOptions) !void {
    try compile(step, options);
    const binary = step.cast(Build.Step.Compile).?.generated_bin.?;
    if (binary.path) |path| binary.path = resolve(step.owner, path);
}

pub fn pathOf(b: *Build, path: Build.LazyPath) Build.LazyPath {
    const resolver = b.allocator.create(Resolver) catch @panic("OOM");
    resolver.* = .{
        .step = .init(.{ .id = .custom, .name = "resolve a run path", .owner = b, .makeFn = Resolver.make }),
        .given = path,
        .absolute = .{ .step = &resolver.step },
    };
    path.addStepDependencies(&resolver.step);
    return .{ .generated = .{ .file = &resolver.absolute } };
}

const Resolver = struct {
    step: Build.Step,
    given: Build.LazyPath,
    absolute: Build.GeneratedFile,

    fn make(step: *Build.Step, _: Build.Step.MakeOptions) !void {
        const resolver: *Resolver = @fieldParentPtr("step", step);
        resolver.absolute.path = resolve(step.owner, resolver.given.getPath2(step.owner, step));
    }
};

fn resolve(b: *Build, path: []const u8) []const u8 {
    return b.pathResolve(&.{ b.graph.cache.cwd, path });
}
