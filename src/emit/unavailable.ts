// Replaces one expression or member in kept code with a `@compileError`, which a consumer meets only if its compiler
// analyses that place. Zig rejects an unused parameter or local even in code that it never analyses, so each
// replacement still mentions the names that it would otherwise leave unused.
import { definitionOf } from "../model/resolve/scopes.js";
import type { Use } from "../model/uses/use.js";
import type { Node } from "../syntax/expressions.js";
import { quote } from "../syntax/literals.js";
import { isBuiltin } from "../syntax/queries.js";
import { type Declaration, isAnonymous } from "../syntax/tree.js";
import { ancestorsOf, containerOf, contains, isMember, nodesIn } from "../syntax/walk.js";
import { type Edit, replace, rewrite } from "./edits.js";

export function unavailableEdits(uses: readonly (Use & { kind: "unavailable" })[]): Edit[] {
  const stubbed = uses.flatMap(({ node }) => ("isPublic" in node ? node : []));
  return uses.map(({ node, message }) => {
    const error = `@compileError(${quote(message)})`;
    return "isPublic" in node ? stub(node, error, stubbed) : refusedExpression(node, error);
  });
}

function refusedExpression(node: Node, error: string): Edit {
  if (node.kind === "field value" && node.parent) return refusedExpression(node.parent, error);
  // Drop the import altogether, or the compiler would look for its file.
  if (isBuiltin(node, "@import") || isBuiltin(node, "@importApi"))
    return replace(node, `@as(${error}, undefined)`);
  const object = node.kind === "access" ? node.object : undefined;
  // Unlike `@as`, this can be assigned to.
  return rewrite(node, (show) =>
    object ? `@field(${show(object)}, ${error})` : `@as(${error}, ${show(node)})`,
  );
}

/** The stub for a member of an anonymous container, which is copied whole with the code around it. */
function stub(member: Declaration, error: string, stubbed: readonly Declaration[]): Edit {
  const { file } = member.container;
  const checks = localsUsedOnlyBy(member, stubbed).map((name) => `_ = @TypeOf(${name});`);
  // An export is analysed with its container, whether or not anything names it.
  if (member.modifiers.includes("export")) checks.push(`_ = ${file.text(member.nameRange)};`);
  const lines = [
    `${member.isPublic ? "pub " : ""}const ${file.text(member.nameRange)} = ${error};`,
    ...(checks.length > 0 ? ["comptime {", ...checks.map((check) => `    ${check}`), "}"] : []),
  ];
  return replace(member, lines.join(`\n${file.source.indentAt(member.start)}`));
}

/** The enclosing parameters and locals that `member` uses, and that no code outside the `stubbed` members uses. */
function localsUsedOnlyBy(member: Declaration, stubbed: readonly Declaration[]): string[] {
  const outerLocalsIn = (code: Node): Map<number, string> =>
    new Map(
      nodesIn(
        code,
        (node) => node === code || !(node.kind === "test" || stubbed.includes(node as Declaration)),
      )
        .filter((node) => node.kind === "identifier")
        .flatMap((name) => {
          const found = definitionOf(name);
          if (!found || "container" in found) return [];
          const start =
            found.kind === "capture" ? found.clause.captures?.names[found.index]?.start : found.start;
          return start === undefined || contains(member, start)
            ? []
            : [[start, containerOf(name).file.text(name)] as const];
        }),
    );
  const holder = ancestorsOf(member).find((node) => isMember(node) && !isAnonymous(node.container));
  const usedElsewhere = outerLocalsIn(holder ?? member);
  return [...outerLocalsIn(member)].flatMap(([start, name]) => (usedElsewhere.has(start) ? [] : name));
}
