// Finds the functions that look at a writer's buffer. Wire 1 lends the buffer to the library for the length of a
// call, which would race with a thread that keeps writing after the call. A library that starts threads therefore
// borrows the buffer only in those functions.
import type { Library } from "../model/load/library.js";
import type { Code } from "../model/uses/code.js";
import type { Node } from "../syntax/expressions.js";
import { lastNameOf, textOf } from "../syntax/queries.js";
import type { Declaration, Fn } from "../syntax/tree.js";
import { nodesIn } from "../syntax/walk.js";

const threadStarters = /^(Thread\.spawn|pthread_create|async|concurrent)$/;

export function startsThreads(library: Library): boolean {
  // The search of the text spares parsing the bodies that cannot have such a call.
  const mayStart = (node: Node): boolean =>
    node.kind !== "test" && /spawn|pthread_create|async|concurrent/.test(textOf(node));
  return [...library.files.values()].some(({ members }) =>
    members
      .flatMap((member) => nodesIn(member, mayStart))
      .some((node) => threadStarters.test(functionNamedBy(node) ?? "")),
  );
}

/** A declaration with one of these names counts as well as a call. Wire 1 is frozen, so this must stay. */
function functionNamedBy(node: Node): string | undefined {
  if (node.kind !== "call") return node.kind === "function" ? node.name : undefined;
  const { callee } = node;
  const isSpawn = callee.kind === "access" && callee.name.text === "spawn";
  return isSpawn && callee.object ? `${lastNameOf(callee.object)}.spawn` : lastNameOf(callee);
}

const bufferMembers = /^(end|buffer|buffered|undo|advance|unusedCapacity\w+)$/;

/** Whether a function, or one that it passes a writer on to, reads the state of a writer that it is given. */
export function looksAtWriter(code: Code, start: Declaration): boolean {
  const reached = new Set([start]);
  for (const declaration of reached) {
    if (declaration.kind !== "function" || !declaration.body) continue;
    const writers = writerParameters(declaration);
    if (writers.length === 0) continue;
    for (const node of nodesIn(declaration.body.block())) {
      const object = node.kind === "access" && bufferMembers.test(node.name.text) ? node.object : undefined;
      if (object && writers.includes(lastNameOf(object) ?? "")) return true;
    }
    for (const use of code.uses(declaration, "definition"))
      if (use.kind === "declaration") reached.add(use.target);
  }
  return false;
}

function writerParameters({ parameters }: Fn): string[] {
  return parameters.flatMap(({ name, type }) =>
    name && /(Writer|anytype)$/.test(textOf(type)) ? name.text : [],
  );
}
