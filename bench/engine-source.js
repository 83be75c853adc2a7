// Writes an engine of any size, a hand-written binding of it, and a game.

const groupSize = 50;

/** The functions differ in signature, constants and control flow, so that the optimizer can merge none. */
const kinds = [
  {
    signature: () => "seed: u64, rounds: u32) u64",
    body: (n) => `var state = seed;
    for (0..rounds) |round| {
        state ^= state << ${(n % 13) + 5};
        state = std.math.rotl(u64, state, ${(n % 59) + 1}) *% ${2 * n + 1};
        if (state % ${(n % 7) + 3} == 0) state +%= round else state ^= state >> ${(n % 17) + 3};
    }
    return state;`,
    call: (f) => `${f}(seed, 3)`,
    byHand: (f) => `seed: u64, rounds: u32) u64 {\n    return ${f}(seed, rounds);`,
  },
  {
    signature: (type) => `bodies: []${type}, step: f32) u64`,
    body: (n) => `var bounces: u64 = 0;
    for (bodies) |*body| {
        body.speed -= ${(n % 97) + 1}.25 * step;
        body.height += body.speed * step;
        if (body.height >= ${n}) continue;
        body.height = ${n};
        body.speed = @min(@abs(body.speed) * 0.5, ${n + 9});
        bounces += body.mass;
    }
    return bounces;`,
    call: (f) => `${f}(bodies, 0.5)`,
    byHand: (f, type) =>
      `bodies: [*]engine.${type}, len: usize, step: f32) u64 {\n    return ${f}(bodies[0..len], step);`,
  },
  {
    signature: () => "text: []const u8) Error!u64",
    body: (n) => `var value: u64 = ${n};
    for (text) |byte| switch (byte) {
        '0'...'9' => value = std.math.mul(u64, value + (byte - '0'), ${(n % 11) + 2}) catch return error.Overflow,
        'a'...'f' => value ^= @as(u64, byte) << ${n % 23},
        ' ' => continue,
        else => return error.Malformed,
    };
    return value;`,
    call: (f) => `(${f}(text) catch 1)`,
    byHand: (f) =>
      `text: [*]const u8, len: usize, out: *u64) u32 {\n    out.* = ${f}(text[0..len]) catch |err| return if (err == error.Overflow) 1 else 2;\n    return 0;`,
  },
  {
    signature: (type) => `bodies: []const ${type}, limit: u32) ?u64`,
    body: (n) => `var best: ?usize = null;
    for (bodies, 0..) |body, index| {
        if (body.mass +% ${n} < limit) continue;
        if (best == null or body.height * ${n + 1} > bodies[best.?].height) best = index;
    }
    return (best orelse return null) + ${n};`,
    call: (f) => `(${f}(bodies, @truncate(seed >> 50)) orelse 2)`,
    byHand: (f, type) =>
      `bodies: [*]const engine.${type}, len: usize, limit: u32, out: *u64) bool {\n    out.* = ${f}(bodies[0..len], limit) orelse return false;\n    return true;`,
  },
];

/** Each group has a type of its own, and one function, which the game calls, that reaches most of the others. */
export function engineSources(functionCount) {
  const groups = Array.from({ length: functionCount / groupSize }, (_, index) => group(index));
  return {
    "engine.zig": `//! @api(all)\nconst std = @import("std");\npub const Error = error{ Overflow, Malformed };\n${groups.map((g) => g.source).join("")}`,
    "by_hand.zig": `const engine = @import("engine");\n${groups.map((g) => g.byHand).join("")}`,
    game: (edit) => `const std = @import("std");
const engine = @import("engine");
${groups.map((_, index) => stage(index)).join("")}pub fn main(init: std.process.Init) !void {
    const text = (try init.minimal.args.toSlice(init.arena.allocator()))[1];
    var score: u64 = ${edit};
${groups.map((_, index) => `    score = stage${index}(score, text);\n`).join("")}    var out = std.Io.File.stdout().writerStreaming(init.io, &.{});
    try out.interface.print("{d}\\n", .{score});
}
`,
  };
}

/** Not inline: with the whole engine inside `main`, the static build would take unfairly long. */
function stage(index) {
  return `noinline fn stage${index}(score: u64, text: []const u8) u64 {\n    return engine.update${index}(score, text);\n}\n`;
}

function group(index) {
  const type = `Body${index}`;
  const members = Array.from({ length: groupSize - 1 }, (_, i) => {
    const n = index * groupSize + i;
    return { n, name: `system${n}`, kind: kinds[n % kinds.length] };
  });
  const reached = members.slice(0, 44);
  return {
    source: `pub const ${type} = extern struct { height: f32, speed: f32, mass: u32, tag${index}: u32 = 0 };
${members.map(({ n, name, kind }) => `pub fn ${name}(${kind.signature(type)} {\n    ${kind.body(n)}\n}\n`).join("")}pub fn update${index}(start: u64, text: []const u8) u64 {
    var seed = start;
    var storage: [16]${type} = @splat(.{ .height = 9, .speed = 1, .mass = @truncate(start) });
    const bodies = storage[0..@min(text.len, 16)];
${reached.map(({ name, kind }) => `    seed +%= ${kind.call(name)};\n`).join("")}    return seed;
}
`,
    byHand: `${members.map(({ name, kind }) => `export fn ${name}(${kind.byHand(`engine.${name}`, type)}\n}\n`).join("")}export fn update${index}(start: u64, text: [*]const u8, len: usize) u64 {
    return engine.update${index}(start, text[0..len]);
}
`,
  };
}
