import path from "node:path";
import { test } from "vitest";
import { run, succeeded } from "../support/process.js";
import { linkArgs, Project, runProgram } from "../support/project.js";
import { Random } from "../support/random.js";
import { compileErrors, isReferenceZig, zig } from "../support/zig.js";

const scalars = {
  u8: "unsigned char",
  u32: "unsigned",
  u64: "unsigned long long",
  f32: "float",
  f64: "double",
};
const structs = {
  Point: ["f32", "f32"],
  Mixed: ["f64", "u64"],
  Packed: ["f32", "u32", "f32"],
  Pair: ["u64", "u64"],
  Wide: ["u64", "f64", "u64"],
};
const cType = (type) => scalars[type] ?? type;

/** Each function says whether it got the numbers 1, 2, 3 and so on, in a result that is returned in a register or in memory. */
function longSignatures(count) {
  const random = new Random(1);
  const pools = [["f32", "f64"], Object.keys(scalars), [...Object.keys(scalars), ...Object.keys(structs)]];
  const functions = Array.from({ length: count }, (_, index) => {
    const types = random.some(4, 18, () => random.pick(pools[index % pools.length]));
    const parts = types.flatMap((type, i) => structs[type]?.map((_, j) => `a${i}.f${j}`) ?? `a${i}`);
    let number = 0;
    const values = types.map((type) =>
      structs[type] ? `(${type}){${structs[type].map(() => ++number)}}` : ++number,
    );
    const isRight = `@intFromBool(${parts.map((part, i) => `${part} == ${i + 1}`).join(" and ")})`;
    const [result, returned, read] =
      index % 2 ? ["u32", isRight, ""] : ["Wide", `.{ .f0 = 0, .f1 = 0, .f2 = ${isRight} }`, ".f2"];
    const convention = index % 5 === 0 ? "callconv(.c) " : "";
    return {
      zig: `/// @api("t${index}")\npub fn t${index}(${types.map((type, i) => `a${i}: ${type}`)}) ${convention}${result} { return ${returned}; }`,
      declared: `${cType(result)} t${index}(${types.map(cType)});`,
      called: `if (!t${index}(${values})${read}) puts("t${index}: ${types}");`,
    };
  });
  const each = (write) => Object.entries(structs).map(([name, fields]) => write(name, fields));
  const library = [
    ...each(
      (name, fields) => `pub const ${name} = extern struct { ${fields.map((type, i) => `f${i}: ${type}`)} };`,
    ),
    ...functions.map(({ zig }) => zig),
  ];
  const caller = [
    "#include <stdio.h>",
    ...each(
      (name, fields) =>
        `typedef struct { ${fields.map((type, i) => `${cType(type)} f${i};`).join(" ")} } ${name};`,
    ),
    ...functions.map(({ declared }) => declared),
    `int main(void) { ${functions.map(({ called }) => called).join("\n")} puts("done"); }`,
  ];
  return { "lib.zig": library.join("\n"), "caller.c": caller.join("\n") };
}

test.concurrent(
  "C's arguments arrive in a Debug library, however many are on the stack",
  async ({ expect }) => {
    const project = new Project({ files: longSignatures(90) });
    await project.generate();
    const library = await project.buildLibrary({ llvm: false });
    const command = ["build-exe", "caller.c", "-lc", "-OReleaseSmall", ...linkArgs(library)];
    succeeded("the C program's build", await run(zig, command, { cwd: project.src }));
    expect(await runProgram(path.join(project.src, "caller"), { library })).toMatchObject({
      status: 0,
      stdout: "done\n",
    });
  },
);

test
  .runIf(isReferenceZig)
  .concurrent("a long signature with a vector is refused, and LLVM named", async ({ expect }) => {
    const parameters = Array.from({ length: 9 }, () => "_: @Vector(4, f32)");
    const project = new Project({
      files: { "lib.zig": `/// @api("mix")\npub fn mix(${parameters}) void {}\n` },
    });
    await project.generate();
    expect(compileErrors(await project.tryBuildLibrary({ llvm: false }))).toMatch(/`mix`.*-fllvm/);
  });
