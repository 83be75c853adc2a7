// Each maker returns `{ zig, value, digest }`: the type, a function that gives a random value of it,
// and statements that feed every part of a value `v` to `mix`. `helpers` are declarations that its values need.
// A `shared` type lies behind a pointer, where errors and padded integers may not be.

const wholeWidths = [8, 16, 32, 64, 128];
const paddedWidths = [1, 3, 7, 12, 21, 24, 33, 40, 63, 65, 96];
export const errorNames = ["Ash", "Birch", "Cedar", "Elm", "Fir", "Oak"];

export class RandomTypes {
  /** Every type made so far. */
  all = [];

  constructor(random) {
    this.random = random;
  }

  any(depth, shared = false) {
    const leaves = [integer, integer, float, boolean, enumeration, vector];
    const branches = [optional, array, struct, struct, tuple, union, pointer, slice, erasedContainer];
    const makers = depth === 0 ? leaves : [...leaves, ...branches, ...branches];
    const byValueOnly = [errorSet, anyError, packedStruct];
    if (depth > 0) byValueOnly.push(errorUnion, errorUnion, callback, callback, vtable, rows, large);
    return this.make(this.random.pick(shared ? makers : [...makers, ...byValueOnly]), depth, shared);
  }

  make(maker, depth, shared) {
    const child = (isShared = shared) => this.any(depth - 1, isShared);
    const { zig, value, digest, helpers = "" } = maker({ random: this.random, types: this, child, shared });
    const name = `T${this.all.length}`;
    const type = {
      name,
      zig,
      digest,
      helpers,
      value: () => `@as(${name}, ${value()})`,
      feed: (v) => `digest${name}(${v});`,
    };
    this.all.push(type);
    return type;
  }
}

function integer({ random, shared }) {
  const width = random.pick(shared ? wholeWidths : [...wholeWidths, ...paddedWidths]);
  const signed = random.pick([true, false]);
  const literal = (bits) => (signed ? BigInt.asIntN(bits, random.bits(bits)) : random.bits(bits));
  // Cutting a wider number at run time is what leaves junk in the padding.
  const cut = () => `@truncate(atRunTime(${signed ? "i" : "u"}128, ${literal(128)}))`;
  return {
    zig: `${signed ? "i" : "u"}${width}`,
    value: shared ? () => literal(width) : cut,
    digest: signed ? "mix(@bitCast(@as(i128, v)));" : "mix(v);",
  };
}

function float({ random }) {
  return {
    zig: random.pick(["f16", "f32", "f64"]),
    value: () => random.between(-500, 500) / 4,
    digest: "mix(@as(u64, @bitCast(@as(f64, v))));",
  };
}

function boolean({ random }) {
  return { zig: "bool", value: () => random.pick([true, false]), digest: "mix(@intFromBool(v));" };
}

function enumeration({ random, shared }) {
  const tags = random.some(2, 5, (index) => `tag${index}`);
  const backing = random.pick(shared ? ["(u8)", "(u32)"] : ["", "(u8)", "(i12)", "(u21)"]);
  return {
    zig: `enum${backing} { ${tags.join(", ")} }`,
    value: () => `.${random.pick(tags)}`,
    digest: "mixText(@tagName(v));",
  };
}

function vector({ random, shared }) {
  // The back ends may lay out a vector of under 16 or over 32 bytes differently, so it cannot be shared.
  const length = random.pick(shared ? [4] : [2, 3, 4, 5]);
  const width = random.pick(shared ? [32, 64] : [8, 12, 24, 32]);
  return {
    zig: `@Vector(${length}, u${width})`,
    value: () => `.{ ${random.some(length, length, () => random.bits(width)).join(", ")} }`,
    digest: `inline for (0..${length}) |i| mix(v[i]);`,
  };
}

function packedStruct({ random }) {
  const widths = random.some(1, 4, () => random.between(1, 14));
  return {
    zig: `packed struct { ${widths.map((width, i) => `f${i}_: u${width}`).join(", ")} }`,
    value: () => `.{ ${widths.map((width, i) => `.f${i}_ = ${random.bits(width)}`).join(", ")} }`,
    digest: widths.map((_, i) => `mix(v.f${i}_);`).join(" "),
  };
}

function errorSet({ random }) {
  const names = [...new Set(random.some(1, 4, () => random.pick(errorNames)))];
  return {
    zig: `error{ ${names.join(", ")} }`,
    value: () => `error.${random.pick(names)}`,
    digest: "mixText(@errorName(v));",
  };
}

function anyError({ random }) {
  return {
    zig: "anyerror",
    value: () => `error.${random.pick(errorNames)}`,
    digest: "mixText(@errorName(v));",
  };
}

function errorUnion({ random, types, child }) {
  const errors = types.make(errorSet);
  // Zig does not allow an error as the payload, so it goes in a struct.
  const inner = child();
  const payload = /^(any)?error|!/.test(inner.zig) ? types.make(() => record([inner])) : inner;
  return {
    zig: `${errors.name}!${payload.name}`,
    value: () => random.pick([errors, payload]).value(),
    digest: `if (v) |payload| { ${payload.feed("payload")} } else |err| { ${errors.feed("err")} }`,
  };
}

function optional({ random, child }) {
  const payload = child();
  return {
    zig: `?${payload.name}`,
    value: () => (random.between(0, 3) === 0 ? "null" : payload.value()),
    digest: `if (v) |payload| { ${payload.feed("payload")} } else mixText("null");`,
  };
}

function array({ random, child }) {
  const item = child();
  const length = random.between(1, 3);
  return {
    zig: `[${length}]${item.name}`,
    value: () => `.{ ${random.some(length, length, item.value).join(", ")} }`,
    digest: `for (v) |item| ${item.feed("item")}`,
  };
}

function struct({ random, child }) {
  return record(random.some(1, 4, () => child()));
}

function record(fields) {
  return {
    zig: `struct { ${fields.map(({ name }, i) => `field${i}: ${name}`).join(", ")} }`,
    value: () => `.{ ${fields.map((field, i) => `.field${i} = ${field.value()}`).join(", ")} }`,
    digest: fields.map((field, i) => field.feed(`v.field${i}`)).join(" "),
  };
}

function tuple({ random, child }) {
  const items = random.some(2, 3, () => child());
  return {
    zig: `struct { ${items.map(({ name }) => name).join(", ")} }`,
    value: () => `.{ ${items.map((item) => item.value()).join(", ")} }`,
    digest: items.map((item, i) => item.feed(`v[${i}]`)).join(" "),
  };
}

function union({ random, child }) {
  const cases = random.some(1, 3, (index) => ({ tag: `case${index}`, type: child() }));
  const prongs = cases.map(({ tag, type }) => `.${tag} => |payload| { ${type.feed("payload")} },`);
  return {
    zig: `union(enum) { none, ${cases.map(({ tag, type }) => `${tag}: ${type.name}`).join(", ")} }`,
    value() {
      const chosen = random.pick([...cases, ...cases, undefined]);
      return chosen ? `.{ .${chosen.tag} = ${chosen.type.value()} }` : ".none";
    },
    digest: `mixText(@tagName(v)); switch (v) { .none => {}, ${prongs.join(" ")} }`,
  };
}

function pointer({ child }) {
  const target = child(true);
  return { zig: `*const ${target.name}`, value: () => `&${target.value()}`, digest: target.feed("v.*") };
}

function slice({ random, child }) {
  const item = child(true);
  return {
    zig: `[]const ${item.name}`,
    value: () => `&.{ ${random.some(0, 3, item.value).join(", ")} }`,
    digest: `mix(v.len); for (v) |item| ${item.feed("item")}`,
  };
}

/** Whoever receives it calls it, so its arguments and its result go the other way. */
function callback({ random, types, child }) {
  const parameters = random.some(0, 3, () => child());
  const result = child();
  const declared = parameters.map(({ name }, i) => `a${i}: ${name}`).join(", ");
  const names = [0, 1].map((i) => `callback${types.all.length}_${i}`);
  const body = () => `${parameters.map((type, i) => type.feed(`a${i}`)).join(" ")} return ${result.value()};`;
  return {
    zig: `*const fn (${declared}) ${result.name}`,
    helpers: names.map((name) => `fn ${name}(${declared}) ${result.name} { ${body()} }`).join("\n"),
    value: () => `&${random.pick(names)}`,
    digest: result.feed(`v(${parameters.map((type) => type.value()).join(", ")})`),
  };
}

function vtable({ random, types }) {
  const table = types.make(() => record(random.some(1, 2, () => types.make(callback, 1, false))));
  return {
    zig: `*const ${table.name}`,
    value: () => `comptime &${table.value()}`,
    digest: table.feed("v.*"),
  };
}

function erasedContainer({ child }) {
  const element = child(true);
  return {
    zig: `Erased(${element.name})`,
    value: () => `.{ .address = @ptrCast(&${element.value()}) }`,
    digest: element.feed("v.get().*"),
  };
}

function rows({ random, types, child }) {
  const row = types.make(() => record(random.some(1, 3, () => child(true))));
  return {
    zig: `std.MultiArrayList(${row.name})`,
    value: () => `rowsOf(${row.name}, &.{ ${random.some(0, 3, row.value).join(", ")} })`,
    digest: `mix(v.len); for (0..v.len) |i| ${row.feed("v.get(i)")}`,
  };
}

/** Too large for the runtime to copy it on the stack. */
function large({ random, child }) {
  const tail = child();
  const length = random.between(4100, 6000);
  return {
    zig: `struct { words: [${length}]u64, tail: ${tail.name} }`,
    value: () => `.{ .words = wordsFrom(${length}, ${random.bits(32)}), .tail = ${tail.value()} }`,
    digest: `for (&v.words) |word| mix(word); ${tail.feed("v.tail")}`,
  };
}
