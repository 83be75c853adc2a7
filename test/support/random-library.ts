import { Random } from "./random.js";
import { errorNames, RandomTypes } from "./random-types.js";

// Without the default handlers and `std.debug.print`, a release build has almost none of `std` to compile.
const prelude = `const std = @import("std");

pub const panic = std.debug.no_panic;
pub const std_options: std.Options = .{ .enable_segfault_handler = false, .signal_stack_size = null };
pub const apigen_options = .{ .function_slots = 16, .vtable_slots = 8 };

var hash: u64 = 0;

noinline fn mix(part: u128) void {
    hash = (hash ^ @as(u64, @truncate(part))) *% 0x100000001b3 +% @as(u64, @truncate(part >> 64)) +% 1;
}
fn mixText(text: []const u8) void {
    for (text) |byte| mix(byte);
}
noinline fn atRunTime(comptime T: type, number: T) T {
    return @as(*const volatile T, &number).*;
}
noinline fn wordsFrom(comptime length: usize, start: u64) [length]u64 {
    var words: [length]u64 = undefined;
    for (&words, start..) |*word, number| word.* = number *% number;
    return words;
}
fn rowsOf(comptime Row: type, items: []const Row) std.MultiArrayList(Row) {
    var rows: std.MultiArrayList(Row) = .empty;
    for (items) |item| rows.append(std.heap.c_allocator, item) catch @trap();
    return rows;
}
`;

const generics = `/// @api
pub const Known = error{ ${errorNames.join(", ")} };
/// @api
pub fn Erased(comptime T: type) type {
    return struct {
        address: *const anyopaque,
        pub fn get(erased: @This()) *const T {
            return @ptrCast(@alignCast(erased.address));
        }
    };
}`;

/**
 * The files of a library of `count` random functions, and of an app that calls each. For each call the app
 * prints a hash of the arguments as the library saw them, and one of the result and of what was written back.
 */
export function randomLibrary(seed, count) {
  const random = new Random(seed);
  const types = new RandomTypes(random);
  const functions = Array.from({ length: count }, (_, index) => ({
    name: `function${index}`,
    parameters: random.some(0, random.pick([3, 3, 9]), (position) => {
      const byPointer = random.between(0, 4) === 0;
      return { name: `p${position}`, byPointer, type: types.any(random.between(0, 2), byPointer) };
    }),
    result: types.any(random.between(0, 3)),
  }));
  const digests = types.all.map(
    ({ name, digest, helpers }) => `${helpers}\nfn digest${name}(v: ${name}) void { ${digest} }`,
  );
  const library = [
    prelude,
    generics,
    ...types.all.map(({ name, zig }) => `pub const ${name} = ${zig};`),
    ...digests,
    "/// @api\npub fn takeHash() u64 { defer hash = 0; return hash; }",
    ...functions.map(definition),
  ];
  const app = [
    prelude,
    'const lib = @import("lib");',
    ...types.all.map(({ name }) => `const ${name} = lib.${name};`),
    ...digests,
    ...functions.map(caller),
    `pub fn main() void { ${functions.map(({ name }) => `${name}();`).join(" ")} }`,
  ];
  return { files: { "lib.zig": library.join("\n"), "app.zig": app.join("\n") } };
}

function definition({ name, parameters, result }) {
  const declared = parameters.map((p) => `${p.name}: ${p.byPointer ? "*" : ""}${p.type.name}`);
  const body = parameters.map((p) =>
    p.byPointer ? `${p.type.feed(`${p.name}.*`)} ${p.name}.* = ${p.type.value()};` : p.type.feed(p.name),
  );
  return `/// @api
pub fn ${name}(${declared.join(", ")}) ${result.name} {
    ${body.join("\n    ")}
    return ${result.value()};
}`;
}

function caller({ name, parameters, result }) {
  const locals = parameters.map((p) => `${p.byPointer ? "var" : "const"} ${p.name} = ${p.type.value()};`);
  const passed = parameters.map((p) => (p.byPointer ? `&${p.name}` : p.name));
  const writtenBack = parameters.filter((p) => p.byPointer).map((p) => p.type.feed(p.name));
  return `noinline fn ${name}() void {
    hash = 0;
    ${locals.join("\n    ")}
    ${result.feed(`lib.${name}(${passed.join(", ")})`)}
    ${writtenBack.join("\n    ")}
    _ = std.c.printf("${name} %llx %llx\\n", lib.takeHash(), hash);
}`;
}
