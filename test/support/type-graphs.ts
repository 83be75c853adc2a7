import { Random } from "./random.js";

const range = (count) => Array.from({ length: count }, (_, index) => index);
const list = (count, make) => range(count).map(make).join(", ");

/** A namespace with the types `T0`, `T1` and so on, each with a function that takes a pointer to it. */
function graph(count, fields, rest = "") {
  const type = (n) => `pub const T${n} = struct { ${fields(n)}, pub fn f(_: *T${n}) void {} };`;
  return `struct {\n${range(count).map(type).join("\n")}\n${rest}\n}`;
}

const union = (count, member) =>
  `pub const U = union(enum) { ${list(count, (n) => `m${n}: ${member(n)}`)} }; pub fn f(_: U) ?U { return null; }`;

/** The source of a namespace for each shape that the fingerprints treat in a way of its own. */
export const namedGraphs = {
  tree: graph(
    40,
    (n) => `parent: ?U, children: []U, value${n}: u8`,
    union(40, (n) => `*T${n}`),
  ),
  treeOfEquals: graph(
    40,
    () => "parent: ?U, children: []U",
    union(40, (n) => `*T${n}`),
  ),
  treeOfThreeKinds: graph(
    36,
    (n) => `left: U, next: ?*T${(n * 5) % 36}, kind${n % 3}: u8`,
    union(36, (n) => `*T${n}`),
  ),
  smallTree: graph(
    18,
    (n) => `parent: U, value${n}: u8`,
    union(18, (n) => `*T${n}`),
  ),
  ringOfEquals: graph(40, (n) => `next: ?*T${(n + 1) % 40}, value: ${n === 7 ? "i8" : "u8"}`),
  holdersOfLeaves: graph(
    6,
    (n) => `first: ${n % 2 ? `?*T${n}` : `*[${n}]u8`}, held: U, map: std.AutoHashMapUnmanaged(u8, U)`,
    union(40, (n) => `*[${n}]u16`),
  ),
  holdersOfARecursiveValue: graph(
    6,
    (n) => `held: U, value${n}: u8`,
    union(70, (n) => (n % 20 === 3 ? "[]U" : `[${n}]u8`)),
  ),
};

/** Types that point to each other, and wide types that they hold by value. Many look alike. */
export function randomGraph(seed) {
  const random = new Random(seed);
  const count = random.pick([3, 8, 20, 45]);
  const kinds = random.pick([1, 2, 5, count]);
  const cyclesInTen = random.pick([0, 1, 10]);
  const wideCount = random.between(1, 3);

  /** Without cycles, a type points only to those after `from`. */
  function pointer(from) {
    const target = random.between(random.between(1, 10) <= cyclesInTen ? 0 : from + 1, count);
    const name = target === count ? `[${random.between(1, 3)}]u8` : `T${target}`;
    return random.pick([`*${name}`, `?*${name}`, `?*${name}`, `[]${name}`]);
  }

  function wide(index) {
    const scalarsInTen = random.pick([0, 5, 9]);
    const member = (n) => {
      if (index > 0 && random.between(1, 20) === 1) return `m${n}: W${random.between(0, index - 1)}`;
      const isScalar = random.between(1, 10) <= scalarsInTen;
      return `m${n}: ${isScalar ? random.pick(["u8", "u21", "f32", "enum { a, b }"]) : pointer(count >> 1)}`;
    };
    const members = list(random.pick([15, 16, 17, 33, 50]), member);
    return `pub const W${index} = ${random.pick(["union(enum)", "struct"])} { ${members} };
pub fn w${index}(_: W${index}, _: *const fn (W${index}) error{ A, B }!*T0) void {}`;
  }

  const held = () => `${random.pick(["", "", "?", "[]", "*"])}W${random.between(0, wideCount - 1)}`;
  const holdings = range(kinds).map(() => random.some(0, 2, (n) => `held${n}: ${held()}`));
  const pointerCounts = range(kinds).map(() => random.between(0, 2));
  const fields = (n) =>
    [
      `kind${n % kinds}: u8`,
      ...range(pointerCounts[n % kinds]).map((index) => `link${index}: ${pointer(n)}`),
      ...(cyclesInTen > 0 || n <= count >> 1 ? holdings[n % kinds] : []),
    ].join(", ");
  return graph(count, fields, range(wideCount).map(wide).join("\n"));
}

/** A library that offers every function of these graphs, each under its name. */
export function libraryOf(graphs) {
  const namespaces = Object.entries(graphs).map(([name, source]) => `pub const ${name} = ${source};\n`);
  return `//! @api(all)\nconst std = @import("std");\n${namespaces.join("")}`;
}
