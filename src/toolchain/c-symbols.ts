// Finds the functions that need a C function which the target's libc lacks, such as `kqueue` on Linux. They compile,
// and a program that never calls them links. A shared library exports them all, however, and would fail to load.
//
// A small program is linked to learn which symbols are absent. Each use of those is then made a compile error, and
// the probe finds the functions that lead to one.
import { join } from "node:path";
import { append } from "../base/collections.js";
import { type Edit, replace, rewrite } from "../emit/edits.js";
import { text } from "../emit/files.js";
import type { Obstacle } from "../model/plan/facts.js";
import { type CFunctionUse, cFunctionUses } from "../model/uses/c-functions.js";
import type { File } from "../syntax/file.js";
import { quote, spellName } from "../syntax/literals.js";
import type { Declaration } from "../syntax/tree.js";
import { runZig } from "./compiler.js";
import { dependentsOf } from "../model/uses/dependents.js";
import { readMessages, undefinedSymbolsIn } from "./messages.js";
import { linksLibc, linksOwnCode, systemLibraries } from "./modules.js";
import { failuresAmong, type Subject, surveyOf } from "./probe-loop.js";
import type { Toolchain } from "./probe-run.js";
import type { Workspaces } from "./workspaces.js";
import { ZigFolder } from "./zig-folder.js";

/** Each of `candidates` compiles for the target. */
export async function needingAbsentSymbols(
  subject: Subject,
  toolchain: Toolchain & { readonly workspaces: Workspaces },
  target: string | undefined,
  candidates: readonly Declaration[],
): Promise<Map<Declaration, Obstacle>> {
  const { library, code } = subject.plan;
  const all = candidates.length > 0 && linksLibc(toolchain, target) ? cFunctionUses(code.resolver) : [];
  const absent = all.length > 0 ? await absentAmong(toolchain, target, all) : [];

  const suspects = dependentsOf(
    library,
    absent.map(({ holder }) => holder),
  );
  for (const suspect of suspects) toolchain.transcript?.mayNeedAbsentSymbols.add(suspect);
  const edits = new Map<File, Edit[]>();
  for (const use of absent) append(edits, use.holder.container.file, refused(use));
  const reasons = new Set(absent.map(reasonFor));
  const asked = candidates.filter((candidate) => suspects.has(candidate));
  const failures = await failuresAmong(subject, toolchain, { target, mode: "Debug", edits }, surveyOf(asked));
  return new Map(
    [...failures].flatMap(([declaration, error]) =>
      error && reasons.has(error.message)
        ? [[declaration, { id: "missing-symbol", reason: error.message }] as const]
        : [],
    ),
  );
}

function reasonFor({ name }: CFunctionUse): string {
  return (
    `it needs the C function \`${name}\`, which this target's libc lacks; ` +
    "if the library links one that has it, mark this `/// @api`"
  );
}

function refused(use: CFunctionUse): Edit {
  const { node, name, holder } = use;
  const error = `@compileError(${quote(reasonFor(use))})`;
  const lineEnds = holder.container.file.text(node).replace(/[^\n]/g, "");
  if (node.kind === "function")
    return replace(node, `${node.isPublic ? "pub " : ""}const ${spellName(name)} = ${error};${lineEnds}`);
  return rewrite(node, (show) => `@as(${error}, ${show(node)})`);
}

async function absentAmong(
  toolchain: Toolchain & { readonly workspaces: Workspaces },
  target: string | undefined,
  all: readonly CFunctionUse[],
): Promise<CFunctionUse[]> {
  const folder = await ZigFolder.of(toolchain);
  const ofStd = folder.cFunctionsOfStd();
  // A function that the library declares itself may be in the library's own C code. It is checked only if the library
  // links no such code, and some system's libc has the symbol.
  const ofSystems =
    all.some(({ isOwn }) => isOwn) && !linksOwnCode(toolchain) ? folder.systemSymbols() : new Set();
  const uses = all.filter(({ name, isOwn }) => (isOwn ? ofSystems : ofStd).has(name));
  const lacking = new Set(await undefinedAmong(toolchain, target, uses));
  // Mach-O puts `_` before each name.
  return uses.filter(({ name }) => lacking.has(name) || lacking.has(`_${name}`));
}

/** Links a program that has the address of each function. A member of `std.c` that does not compile is dropped. */
async function undefinedAmong(
  toolchain: Toolchain & { readonly workspaces: Workspaces },
  target: string | undefined,
  uses: readonly CFunctionUse[],
): Promise<string[]> {
  const addressOf = ({ name, isOwn }: CFunctionUse): string =>
    isOwn ? `@extern(*const fn () callconv(.c) void, .{ .name = ${quote(name)} })` : `inLibc(${quote(name)})`;
  let addresses = [...new Set(uses.map(addressOf))];
  while (addresses.length > 0) {
    const lines = addresses.map(
      (address, index) => `export const apigen_${index}: ?*const anyopaque = ${address};`,
    );
    const files = new Map([["symbols/main.zig", text([...lines, linkedProgram].join("\n"))]]);
    const { output } = await toolchain.workspaces.withFiles(files, (folder, cache) =>
      runZig(toolchain, [
        ...[
          "build-exe",
          "-lc",
          "-fstrip",
          "-rdynamic",
          "--no-gc-sections",
          "-freference-trace=64",
          "--color",
          "off",
        ],
        ...(target === undefined ? [] : ["-target", target]),
        ...systemLibraries(toolchain).map((name) => `-l${name}`),
        ...(toolchain.graph?.commonArguments ?? []),
        ...[
          "--cache-dir",
          cache,
          `-femit-bin=${join(folder, "symbols", "main")}`,
          join(folder, "symbols", "main.zig"),
        ],
      ]),
    );
    const places = readMessages(output).errors.flatMap(({ place, notes, references }) => [
      ...[place, ...notes.map((note) => note.place)],
      ...references,
    ]);
    const failing = new Set(places.map((place) => place?.path.endsWith("main.zig") && place.line - 1));
    const left = addresses.filter((_, index) => !failing.has(index));
    if (left.length === addresses.length) return undefinedSymbolsIn(output);
    addresses = left;
  }
  return [];
}

const linkedProgram = `const std = @import("std");
pub const panic = std.debug.no_panic;
pub export fn main() c_int { return 0; }
fn inLibc(comptime name: []const u8) ?*const anyopaque {
    if (!@hasDecl(std.c, name) or @typeInfo(@TypeOf(@field(std.c, name))) != .@"fn") return null;
    const function = @typeInfo(@TypeOf(@field(std.c, name))).@"fn";
    return if (function.is_generic) null else &@field(std.c, name);
}
`;
