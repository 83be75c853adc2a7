import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { test } from "vitest";
import { loadGrammar } from "../../src/syntax/grammar/grammar.js";
import { parse } from "../../src/syntax/parser.js";
import { Source } from "../../src/syntax/source.js";
import { nodesIn } from "../../src/syntax/walk.js";
import { tempDir } from "../support/files.js";
import { once } from "../support/once.js";
import { run, succeeded } from "../support/process.js";
import { compile, isReferenceZig, stdFolder } from "../support/zig.js";

const programs = fileURLToPath(new URL("../programs/syntax", import.meta.url));

const printer = once(async () => {
  const dir = tempDir();
  const modules = { ranges: { file: path.join(programs, "ranges.zig") } };
  succeeded("the build", await compile(dir, ["build-exe"], modules));
  return path.join(dir, "ranges");
});

/** The compiler's nodes that are only a part of one of ours, or that end before their `;` or `,`. */
const withoutCounterpart = /^(fn_proto|container_field|\w+_var_decl|asm_(in|out)put|switch_range)/;

/** Where each node starts and ends, and each part of a chain that the compiler has a node for. */
function rangesOf(node) {
  const to = (first, last) => `${first.start}-${last.end}`;
  if (node.kind === "operation")
    return [to(node, node), ...node.operands.map((operand) => to(node, operand))];
  if (node.kind === "derived type") return node.prefixes.map((prefix) => to(prefix, node));
  if (node.kind === "field") return [to(node.nameRange, node.nameRange)];
  if (node.kind === "if") return node.clauses.map((clause) => to(clause, node));
  return [to(node, node)];
}

/** The compiler's nodes that our tree lacks. Every body is parsed. */
async function misread(files) {
  const grammar = await loadGrammar();
  const found = [];
  for (let first = 0; first < files.length; first += 50) {
    const some = files.slice(first, first + 50);
    const lines = succeeded("ranges", await run(await printer(), some)).stdout.split("\n");
    for (const [index, file] of some.entries()) {
      const source = Source.decode({ path: file, displayPath: file, rootFolder: "/" }, fs.readFileSync(file));
      const { members } = parse(grammar, source, found);
      const ours = new Set(members.flatMap((member) => nodesIn(member)).flatMap(rangesOf));
      for (const [, tag, start, end] of lines[index].matchAll(/(\w+):(\d+)-(\d+)/g)) {
        if (ours.has(`${start}-${end}`) || withoutCounterpart.test(tag)) continue;
        found.push(`${file}: ${tag}: ${source.text.slice(start, end).slice(0, 80)}`);
      }
    }
  }
  return found;
}

test("what the grammar alone misreads nests as in the compiler", async ({ expect }) => {
  const files = isReferenceZig ? ["gaps.zig", "gaps-0.16.zig"] : ["gaps.zig"];
  expect(await misread(files.map((file) => path.join(programs, file)))).toEqual([]);
});

test("all of std nests as in the compiler, with the files that std.zig does not reach", async ({
  expect,
}) => {
  const std = await stdFolder();
  const files = fs.readdirSync(std, { recursive: true }).filter((file) => file.endsWith(".zig"));
  expect(files.length).toBeGreaterThan(500);
  expect(await misread(files.map((file) => path.join(std, file)))).toEqual([]);
});
