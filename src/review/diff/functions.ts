import type { Block, Node } from "../../syntax/expressions.js";
import { hasInferredErrors, isBuiltin } from "../../syntax/queries.js";
import type { Fn } from "../../syntax/tree.js";
import { type Api, isGeneric, kindOf, returnsType } from "./api.js";
import type { Comparison, Entry } from "./comparison.js";
import { carriedBody } from "./pieces.js";
import { say } from "./report.js";
import { compareSignatures } from "./signatures.js";

/** Judges how changes to a public function affect the source of consumers. */
export function compareFunctions(comparison: Comparison, entry: Entry, old: Fn, next: Fn): void {
  const { byIdentity } = comparison;
  compareSignatures(comparison, byIdentity, "breaks-source", entry, [old, next]);
  const attributes = byIdentity.compare(old.attributes, next.attributes);
  comparison.judge(entry, "breaks-source", say`the calling convention or alignment`, attributes);

  const symbol = comparison.old.api.wrappers.get(old)?.symbol;
  const newSymbol = comparison.next.api.wrappers.get(next)?.symbol;
  const [wasInline, isInline] = [old, next].map(({ modifiers }) => modifiers.includes("inline"));
  if (isInline && !wasInline) entry.add("breaks-source", say`it is now inline, so it has no address`);
  else if (wasInline && !isInline && symbol === undefined)
    entry.add("breaks-source", say`it is no longer inline, so its result is not known at compile time`);
  else if (wasInline && !isInline) entry.add("compatible", say`it is no longer inline`);
  // A symbol that is gone has been reported already.
  if (symbol !== newSymbol && (symbol === undefined || comparison.next.api.bySymbol.has(symbol)))
    entry.add(
      "needs-rebuild",
      newSymbol === undefined ? say`its body is now carried` : say`it now calls ${newSymbol}`,
    );

  const [body, newBody] = [carriedBody(comparison.old.api, old), carriedBody(comparison.next.api, next)];
  if (body && !newBody) entry.add("breaks-source", say`it no longer runs at compile time`);
  else if (newBody && !body) entry.add("compatible", say`it now runs at compile time too`);
  else if (body && newBody) compareBodies(comparison, entry, next, body, newBody);
}

/**
 * Judges a carried body. A change can break source, because the body decides an inferred error set, a
 * returned type, and which arguments a generic function accepts.
 */
function compareBodies(
  comparison: Comparison,
  entry: Entry,
  declaration: Fn,
  body: Block,
  newBody: Block,
): void {
  const differences = comparison.byIdentity.compare([body], [newBody]);
  if (!comparison.judge(entry, "needs-rebuild", say`the carried body`, differences)) return;
  const [old, next] = [summaryOf(comparison.old.api, body), summaryOf(comparison.next.api, newBody)];
  const gains = (from: Set<string>, to: Set<string>): boolean => [...to].some((name) => !from.has(name));
  const differ = (key: "errors" | "names"): boolean =>
    gains(old[key], next[key]) || gains(next[key], old[key]);
  const reachesCode = differences.reached.some(({ old }) => kindOf(old) === "function");

  if (returnsType(declaration)) return entry.add("unjudged", say`it may return another type`);
  if (hasInferredErrors(declaration) && differ("errors"))
    entry.add("breaks-source", say`its inferred error set changed`);
  else if (hasInferredErrors(declaration) && (reachesCode || differ("names") || old.tries !== next.tries))
    entry.add("unjudged", say`its inferred error set may have changed`);
  if (isGeneric(declaration) && (gains(old.names, next.names) || next.compileErrors > old.compileErrors))
    entry.add("unjudged", say`it may no longer compile for every argument that it took`);
}

interface BodySummary {
  readonly errors: Set<string>;
  /** What it calls or reads. */
  readonly names: Set<string>;
  readonly tries: number;
  readonly compileErrors: number;
}

function summaryOf(api: Api, body: Block): BodySummary {
  const nodes = api.nodesIn([body]);
  return {
    errors: new Set(nodes.flatMap((node) => (node.kind === "error value" ? node.name.text : []))),
    names: new Set(nodes.flatMap((node) => nameUsed(api, node) ?? [])),
    tries: nodes.filter((node) => node.kind === "unary" && node.operator === "try").length,
    compileErrors: nodes.filter((node) => isBuiltin(node, "@compileError")).length,
  };
}

function nameUsed(api: Api, node: Node): string | undefined {
  const referent = api.referentOf(node);
  if (!referent) return node.kind === "access" ? `.${node.name.text}` : undefined;
  if (referent.kind === "foreign") return [referent.module, ...referent.names].join(".");
  return referent.kind === "declaration" && referent.declaration.kind === "function"
    ? referent.declaration.name
    : undefined;
}
