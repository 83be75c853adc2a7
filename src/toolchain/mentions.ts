// Finds the names in a function that make the compiler analyse what they name.
import type { Plan } from "../model/plan.js";
import type { Use } from "../model/uses.js";
import type { Tokens } from "../syntax/tokens.js";
import type { Container, Declaration, Fn } from "../syntax/tree.js";

export interface Mention {
  readonly token: number;
  /** A declaration of the library, or a path into a named module, such as `std.os.windows.CloseHandle`. */
  readonly target: Declaration | string;
}

/** Calls and addresses of functions at run time, and uses of constants that are no types. */
export function mentionsIn(plan: Plan, holder: Fn): Mention[] {
  const { container, span } = holder;
  const { tokens } = container;
  const found: Mention[] = plan.code
    .uses(holder, "whole")
    .flatMap((use) => (use.kind === "declaration" && isAnalysed(plan, tokens, use) ? [use] : []));
  for (let token = span.first; token < span.end; token++) {
    if (tokens.kind(token + 1) !== "(" || token === holder.nameToken) continue;
    const target = modulePath(container, token);
    if (target && !found.some((each) => each.token === token)) found.push({ token, target });
  }
  return found.filter(({ token }) => !mayNotRun(tokens, span.first, token));
}

function isAnalysed(plan: Plan, tokens: Tokens, use: Use & { kind: "declaration" }): boolean {
  const { target, token } = use;
  if (use.isOptional || tokens.name(token) !== target.name) return false;
  if (target.kind === "function")
    return !use.isComptime && (use.as === "call" || tokens.kind(startOfPath(tokens, token) - 1) === "&");
  const isAlias = plan.code.names.of(target).some(({ kind }) => kind === "type" || kind === "function");
  return use.as === "value" && target.kind === "constant" && !isAlias;
}

function startOfPath(tokens: Tokens, last: number): number {
  let first = last;
  while (tokens.kind(first - 1) === "." && tokens.kind(first - 2) === "identifier") first -= 2;
  return first;
}

/** The dotted path that ends at `last`, spelt from its module's name. Zig has no shadowing, so no local can hide it. */
function modulePath(container: Container, last: number, depth = 0): string | undefined {
  const { tokens } = container;
  if (tokens.kind(last) === ")") {
    const module = tokens.text(last - 3) === "@import" ? tokens.string(last - 1) : undefined;
    return module && !module.includes(".") ? module : undefined;
  }
  // The limit stops at constants that name each other.
  if (tokens.kind(last) !== "identifier" || depth > 32) return undefined;
  if (tokens.kind(last - 1) === ".") {
    const parent = modulePath(container, last - 2, depth + 1);
    return parent && `${parent}.${tokens.name(last)}`;
  }
  for (let scope: Container | undefined = container; scope; scope = scope.owner?.container) {
    const named = scope.declarations.get(tokens.name(last));
    if (!named) continue;
    const value = named.kind === "constant" ? named.value : undefined;
    const isPath = value && /^(@import\("[^"]*"\)|\w+)(\.\w+)*$/.test(tokens.slice(value));
    return isPath ? modulePath(scope, value.end - 1, depth + 1) : undefined;
  }
  return undefined;
}

/** Whether a token is under `comptime`, `@TypeOf` or an array's length, where a broken callee may do no harm. */
function mayNotRun(tokens: Tokens, first: number, token: number): boolean {
  let isSameStatement = true;
  for (
    let at = token - 1;
    at >= first;
    at = Math.min(at, isCloser(tokens, at) ? tokens.partner(at) : at) - 1
  ) {
    const kind = tokens.kind(at);
    if (kind === "[" || (kind === "(" && tokens.text(at - 1) === "@TypeOf")) return true;
    if (kind === "comptime" && isSameStatement) return true;
    if (kind === ";" || kind === "{") isSameStatement = kind === "{";
  }
  return false;
}

function isCloser(tokens: Tokens, token: number): boolean {
  return [")", "]", "}"].includes(tokens.kind(token));
}
