// A writer's buffer is lent for the length of a call. That would race with a thread that the call leaves
// writing, so a library that starts threads borrows it only for the functions that look at it.
import type { Declaration, Fn } from "../syntax/tree.js";
import type { Code } from "../model/code.js";
import type { Library } from "../model/library.js";

const threadStart = /\b(Thread\s*\.\s*spawn|pthread_create|async|concurrent)\s*\(/;

export function startsThreads(library: Library): boolean {
  return [...library.files.values()].some(({ tokens }) => {
    if (!threadStart.test(tokens.source.text)) return false;
    for (let token = 0; token < tokens.count; token++) {
      if (tokens.kind(token) !== "(" || tokens.kind(token - 1) !== "identifier") continue;
      const name = tokens.text(token - 1);
      const callee = name === "spawn" ? `${tokens.text(token - 3)}.spawn(` : `${name}(`;
      if (threadStart.test(callee) && !tokens.isInTest(token)) return true;
    }
    return false;
  });
}

const bufferMembers = /^(end|buffer|buffered|undo|advance|unusedCapacity\w+)$/;

/** Whether a function, or one that it passes a writer on to, reads the state of a writer that it is given. */
export function looksAtWriter(code: Code, start: Declaration): boolean {
  const reached = new Set([start]);
  for (const declaration of reached) {
    if (declaration.kind !== "function" || !declaration.body) continue;
    const writers = writerParameters(declaration);
    if (writers.length === 0) continue;
    const { tokens } = declaration.container;
    for (let token = declaration.body.first; token < declaration.body.end; token++) {
      const isMember = tokens.kind(token) === "." && bufferMembers.test(tokens.text(token + 1));
      if (isMember && writers.includes(tokens.text(token - 1))) return true;
    }
    for (const use of code.uses(declaration, "whole"))
      if (use.kind === "declaration") reached.add(use.target);
  }
  return false;
}

function writerParameters({ container: { tokens }, parameters }: Fn): string[] {
  return parameters.flatMap(({ nameToken, type }) =>
    nameToken !== undefined && /(Writer|anytype)$/.test(tokens.slice(type)) ? tokens.text(nameToken) : [],
  );
}
