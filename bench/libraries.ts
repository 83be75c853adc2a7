// The libraries whose edits are measured. An edit is a file, a text in it, and what follows that text in round `n`.
import fs from "node:fs";
import path from "node:path";
import { engineSources } from "./engine-source.js";
import { zigFolder } from "./tools.js";

/** The C compiler that is installed with Zig: 90,000 lines that were not written to be split. */
export function aro() {
  const source = path.join(zigFolder("lib_dir"), "compiler", "aro");
  const names = fs.readdirSync(source, { recursive: true }).filter((name) => /^(aro|backend)[/.]/.test(name));
  const files = names.flatMap((name) => {
    const file = path.join(source, name);
    return fs.statSync(file).isFile() ? [[name === "aro.zig" ? "lib.zig" : name, fs.readFileSync(file)]] : [];
  });
  return {
    files: {
      ...Object.fromEntries(files),
      "app.zig": fs.readFileSync(new URL("aro/app.zig", import.meta.url)),
    },
    edits: {
      consumer: ["app.zig", "{s}errors:", (n) => ` ${n}`],
      body: ["aro/Tree.zig", "try term.writer.flush();", (n) => ` try term.writer.writeAll("${n}");`],
      api: [
        "aro/Compilation.zig",
        "const Compilation = @This();",
        (n) => `\npub fn added${n}(comp: *Compilation) usize {\n    return comp.sources.count();\n}`,
      ],
    },
  };
}

export function engine() {
  return {
    files: engineSources(2000),
    edits: {
      consumer: ["app.zig", "var score: u64 = 0;", (n) => ` score += ${n};`],
      body: ["Layer0.zig", "var buffer: [1024]u8 = undefined;", (n) => ` layer.world.frame += ${n};`],
      api: ["lib.zig", "pub const World = struct {", (n) => `\n    added${n}: u8 = 0,`],
    },
  };
}

/** Each kind of node holds, by value, a union that points to them all. */
export function tree() {
  const kinds = Array.from({ length: 150 }, (_, n) => n);
  const node = (n) => `pub const Kind${n} = struct {
    first: ?Expression = null,
    rest: std.ArrayList(Expression) = .empty,
    cost: u32 = ${n},

    pub fn attach(node: *Kind${n}, gpa: std.mem.Allocator, operand: Expression) !void {
        if (node.first == null) node.first = operand else try node.rest.append(gpa, operand);
    }

    pub fn total(node: *const Kind${n}) u64 {
        var sum: u64 = node.cost;
        if (node.first) |operand| sum += operand.total();
        for (node.rest.items) |operand| sum += operand.total();
        return sum;
    }
};
`;
  const library = `const std = @import("std");

pub const Expression = union(enum) {
${kinds.map((n) => `    kind${n}: *Kind${n},\n`).join("")}
    pub fn total(expression: Expression) u64 {
        switch (expression) {
            inline else => |node| return node.total(),
        }
    }
};

${kinds.map(node).join("\n")}`;
  const attach = (n) =>
    `    var node${n}: lib.Kind${n} = .{};\n    try root.attach(std.heap.page_allocator, .{ .kind${n} = &node${n} });\n`;
  const program = `const std = @import("std");
const lib = @import("lib");

pub fn main() !void {
    var root: lib.Kind0 = .{};
${kinds
  .filter((n) => n % 10 === 1)
  .map(attach)
  .join("")}    std.debug.print("total {d}\\n", .{root.total()});
}
`;
  return {
    files: { "lib.zig": library, "app.zig": program },
    edits: {
      consumer: ["app.zig", '"total', (n) => ` ${n}`],
      body: ["lib.zig", "var sum: u64 = node.cost;", (n) => ` sum += ${n};`],
      api: ["lib.zig", "cost: u32 = 0,", (n) => ` added${n}: u8 = 0,`],
    },
  };
}
