// What generating and building cost, in processor time, against importing the library's source.
import { engineSources } from "./engine-source.js";
import { Program } from "./program.js";
import { assertSameOutput, interleave, row } from "./tools.js";

const functionCount = Number(process.env.BENCH_FUNCTIONS ?? 2000);
if (!(functionCount > 0 && functionCount % 100 === 0))
  throw new Error("BENCH_FUNCTIONS must be a multiple of 100");
const count = (number) => number.toLocaleString("en-US");

/** An optimized build takes long enough to vary little. */
const rounds = { Debug: 3, ReleaseFast: 1 };
const steps = { generate: "generating", library: "the library", consumer: "the consumer" };

const emptySources = { "lib.zig": "", "app.zig": "pub fn main() void {}\n" };

/** The error set is inferred, as it usually is, so generating has to run the compiler. */
const ioSources = {
  "lib.zig": `const std = @import("std");

/// @api
pub fn sizeOf(io: std.Io, path: []const u8) !u64 {
    const stat = try std.Io.Dir.cwd().statFile(io, path, .{});
    return stat.size;
}
`,
  "app.zig": `const std = @import("std");
const lib = @import("lib");

pub fn main(init: std.process.Init) !void {
    std.debug.print("{d}\\n", .{try lib.sizeOf(init.io, "app.zig")});
}
`,
};

/** Measures each step in turns with the others, and with any further `contestants`. */
export function costs(program, mode, roundCount, ...contestants) {
  const [generate, library, consumer, ...others] = interleave(
    roundCount,
    () => program.generate(),
    () => program.buildLibrary(mode),
    () => program.buildConsumer(mode),
    ...contestants,
  );
  return [{ generate, library, consumer }, ...others];
}

/** Prints a row for each step and one for the floor, and returns the steps' costs. */
export function againstStatic(what, program, mode, goals) {
  const empty = new Program("empty", emptySources);
  // The first build in a mode also fills Zig's global cache, with libc's stubs and compiler_rt.
  empty.buildStatic(mode);
  const [ours, whole, floor] = costs(
    program,
    mode,
    rounds[mode],
    () => program.buildStatic(mode),
    () => empty.buildStatic(mode),
  );
  assertSameOutput(what, ours.consumer, whole);
  for (const [step, name] of Object.entries(steps))
    row(`${what}, ${mode}: ${name}`, "processor", ours[step], whole, goals[step]);
  row(`${what}, ${mode}: an empty program`, "processor", floor, whole);
  return ours;
}

export function engine(mode) {
  const [large, small] = [functionCount, functionCount / 10].map(
    (size) => new Program(`engine${size}`, engineSources(size)),
  );
  const goals = mode === "Debug" ? { generate: 2.5, library: 2, consumer: 0.8 } : {};
  const ofLarge = againstStatic(`An engine of ${count(functionCount)} functions`, large, mode, goals);

  const [ofSmall] = costs(small, mode, rounds[mode]);
  for (const [step, name] of Object.entries(steps)) {
    // Generating is the same in every mode.
    if (step === "generate" && mode !== "Debug") continue;
    const what = `${count(functionCount)} functions against ${count(functionCount / 10)}, ${mode}: ${name}`;
    row(what, "processor", ofLarge[step], ofSmall[step], 12);
    row("Its memory", "megabytes", ofLarge[step], ofSmall[step], 12);
  }
}

export function io(mode) {
  const goals = mode === "Debug" ? { generate: 2, library: 1.6, consumer: 1.4 } : {};
  againstStatic("An `Io` in a signature", new Program("io", ioSources), mode, goals);
}
