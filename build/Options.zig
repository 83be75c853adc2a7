//! The options of `addLibrary` and `addHost`.
const std = @import("std");
const Build = std.Build;

/// The name of the binary, and the prefix of its symbols.
name: []const u8,
/// The source. Give it its imports and include paths first: they are read during the call.
/// If it has no target or no optimize mode, it gets those of the build.
root_module: *Build.Module,
/// Offer every public function, as `--all` does.
all: bool = false,
/// One build makes every binary, so only what holds or passes an error is sealed, as with `--like-builds`.
like_builds: bool = false,
/// A committed folder that `--self-contained` or `zig build update-api` wrote. The build then needs no Node.
generated: ?Build.LazyPath = null,
/// Write a C header for the exact symbols, as `--c-header` does, and install it.
c_header: bool = false,
/// Markers for source that cannot be edited, each as `--mark` takes it: `"Parser.dump=skip"`.
marks: []const []const u8 = &.{},
/// Build an optimised binary so that Debug consumers can share its hash maps, padded integers and the like.
debug_consumers: bool = false,
/// Whether `debug_consumers` has LLVM compile the consumers. Zig's own back end is faster,
/// but is refused if they share a padded integer or an allocator behind a pointer.
llvm_consumers: bool = true,
/// False is `--no-infer`.
infer: bool = true,
/// False is `--no-inline`. Default: false, so that a function can be a value and stack traces name the calling line.
/// For a committed folder the default is true.
inline_wrappers: ?bool = null,
/// The triples to probe, as with `--target`, for one API that serves them all. Default: the module's target.
targets: []const []const u8 = &.{},
/// The named modules, direct imports or not, that are part of the library as its own files are.
include_modules: []const []const u8 = &.{},
/// Which of the module's imports the API gets. Default: all.
api_imports: ?[]const []const u8 = null,
/// The shared library's version, which goes into its file name.
version: ?std.SemanticVersion = null,
/// 1 is `--wire 1`, for use with binaries of the first wire format.
wire: u8 = 2,
