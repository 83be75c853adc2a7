// How the cost of a build grows with the graph of its types, without the build helper.
import { Program } from "./program.js";
import { row } from "./tools.js";

const range = (count) => Array.from({ length: count }, (_, index) => index);

const unionOfPointers = (count) =>
  `pub const Node = union(enum) { ${range(count).map((n) => `node${n}: *Node${n}`)} };\n`;

/** For each shape, the fields of type `n` of `count`, and any further declarations. */
const shapes = {
  "a ring": { fields: (n, count) => `next: ?*Node${(n + 1) % count}, value${n}: u32` },
  "a ring of equal structs": { fields: (n, count) => `next: ?*Node${(n + 1) % count}, value: u32` },
  "a chain": { fields: (n, count) => `${n + 1 < count ? `next: ?*Node${n + 1}, ` : ""}value${n}: u32` },
  "parent pointers": {
    fields: (n, count) =>
      [
        `parent: ?*Node${n >> 1}`,
        ...[2 * n, 2 * n + 1]
          .filter((child) => child < count)
          .map((child) => `child${child}: []Node${child}`),
      ].join(", "),
  },
  "a union of nodes": {
    fields: (n) => `left: ?*Node, right: []Node, value${n}: u32`,
    rest: (count) => `pub const Node = union(enum) { ${range(count).map((n) => `node${n}: Node${n}`)} };\n`,
  },
  "a union of pointers, held by value": {
    fields: (n) => `parent: ?Node, children: []Node, value${n}: u32`,
    rest: unionOfPointers,
  },
  "a union of pointers, held by equal structs": {
    fields: () => "parent: ?Node, children: []Node",
    rest: unionOfPointers,
  },
  "a recursive union, held by value": {
    fields: (n) => `held: Value, value${n}: u32`,
    rest: (count) =>
      `pub const Value = union(enum) { list: []Value, ${range(count).map((n) => `number${n}: u32`)} };\n`,
  },
  "type functions": {
    fields: (n) => `box: Box${n}(u32)`,
    rest: (count) =>
      range(count)
        .map((n) => `pub fn Box${n}(T: type) type { const Self = struct { item${n}: *T }; return Self; }\n`)
        .join(""),
  },
};

/** Each type has two functions, and the program calls one function in ten. */
function sources({ fields, rest = () => "" }, count) {
  const type = (n) => `pub const Node${n} = struct {
    id: u32, ${fields(n, count)},
    pub fn get(node: *const Node${n}) u32 { return node.id + ${n}; }
    pub fn set(node: *Node${n}, id: u32) !void { if (id == 0) return error.Zero; node.id = id; }
};\n`;
  const use = (n) =>
    `    { var node: lib.Node${n} = undefined; try node.set(${n + 1}); total += node.id; }\n`;
  const used = range(count).filter((n) => n % 5 === 0);
  return {
    "lib.zig": `//! @api(all)\n${rest(count)}${range(count).map(type).join("")}`,
    "app.zig": `const lib = @import("lib");
pub fn main() !void {
    var total: u32 = 0;
${used.map(use).join("")}    @import("std").debug.print("{d}\\n", .{total});
}\n`,
  };
}

/** Of every step for every shape, the one whose time grows most, and the one whose memory does. */
export function graphShapes() {
  const steps = Object.entries(shapes).flatMap(([name, shape]) => {
    const [large, small] = [1000, 100].map((count) =>
      new Program(`shape${count}`, sources(shape, count)).costs(),
    );
    return Object.keys(large).map((step) => ({
      what: `${name}: ${step}`,
      large: large[step],
      small: small[step],
    }));
  });
  for (const key of ["processor", "megabytes"]) {
    const growth = ({ large, small }) => large[key] / small[key];
    const { what, large, small } = steps.reduce((a, b) => (growth(a) >= growth(b) ? a : b));
    row(`Ten times the types, at worst (${what})`, key, large, small);
  }
}
