// Writes a wrapper: the function in the API that calls a bound function, or returns the address of a bound variable.
// Its signature is the original's text with a few edits, and its body is a call into the runtime. If the function
// must also run at compile time or in tests, the wrapper carries the original body too.
import renderWrapper from "../../templates/wrapper.hbs";
import { freeName } from "../base/collections.js";
import type { Decision } from "../model/plan/plan.js";
import { definitionOf } from "../model/resolve/scopes.js";
import { quote, spellName } from "../syntax/literals.js";
import { hasInferredErrors, isNamed } from "../syntax/queries.js";
import type { Binding, Declaration, Fn } from "../syntax/tree.js";
import { nodesIn } from "../syntax/walk.js";
import { dedent, drop, type Edit, edited, indent, indentRest, insert, replace } from "./edits.js";
import { braced, errorSet } from "./zig.js";

export interface WrapperOptions {
  readonly decision: Decision;
  readonly symbol: string;
  /** The name of the runtime in this file. */
  readonly runtime: string;
  readonly isInline: boolean;
  readonly errors: Iterable<string> | undefined;
  readonly edits: readonly Edit[];
  /** For a variable that is sealed: the type that stands for `type` in the API. */
  readonly sealed?: (type: string) => string;
}

/** The function that stands in the API for a function or variable of the library. */
export function wrapper(declaration: Declaration, options: WrapperOptions): string {
  const ownIndent = declaration.container.file.source.indentAt(declaration.start);
  const isFunction = declaration.kind === "function";
  const names = isFunction ? parameterNames(declaration) : [];
  const signature = isFunction
    ? functionSignature(declaration, names, options, ownIndent)
    : variableSignature(declaration, options);
  const conditions = [
    ...(options.decision.runsAtComptime ? ["@inComptime()"] : []),
    ...(options.decision.runsInTests ? [`!${options.runtime}.is_static`] : []),
  ];
  return renderWrapper({
    signature: dedent(signature, ownIndent),
    condition: conditions.join(" or "),
    body:
      isFunction && conditions.length > 0 ? carriedBody(declaration, options.edits, ownIndent) : undefined,
    runtime: options.runtime,
    call: options.decision.kind === "only in tests" ? "callInTest" : "call",
    name: spellName(declaration.name),
    symbol: quote(options.symbol),
    arguments: braced(".", names),
  }).trimEnd();
}

function parameterNames({ container: { file }, parameters }: Fn): string[] {
  return parameters.map(({ name }, index) => {
    const written = name ? file.text(name) : "_";
    return written === "_"
      ? freeName(`arg${index + 1}`, (taken) => file.hasIdentifierTracked(taken))
      : written;
  });
}

function functionSignature(
  declaration: Fn,
  names: string[],
  options: WrapperOptions,
  ownIndent: string,
): string {
  const { container, parameters, nameRange, attributes, result, modifiers, isPublic } = declaration;
  const { file } = container;
  const edits = [...options.edits];
  parameters.forEach(({ name, type }, index) => {
    const chosen = names[index] ?? "";
    edits.push(name ? replace(name, chosen) : insert(type.start, `${chosen}: `));
  });

  // A consumer may hand a C function to C, so its wrapper keeps the calling convention.
  const hasConvention = attributes.some(({ keyword }) => keyword === "callconv");
  for (const attribute of attributes) if (attribute.keyword !== "callconv") edits.push(drop(file, attribute));
  const isC =
    (modifiers.includes("export") || modifiers.includes("extern")) &&
    (isPublic || options.decision.isUsedAsValue);
  if (isC && !hasConvention) edits.push(insert(result.start, "callconv(.c) "));
  if (hasInferredErrors(declaration))
    edits.push(insert(result.start, indentRest(errorSet(options.errors), ownIndent)));

  const isInline = options.isInline && !options.decision.isUsedAsValue && !isC && !hasConvention;
  const signature = edited(file, { start: nameRange.start, end: result.end }, edits);
  return `${isPublic ? "pub " : ""}${isInline ? "inline " : ""}fn ${signature}`;
}

function variableSignature(
  { container: { file }, nameRange, type, value }: Binding,
  { decision, isInline, edits, sealed = String }: WrapperOptions,
): string {
  const pointee = type ? edited(file, type, edits) : `@TypeOf(${value ? edited(file, value, edits) : ""})`;
  const isPublic = decision.isOffered || decision.isUsedByOtherFiles;
  return `${isPublic ? "pub " : ""}${isInline ? "inline " : ""}fn ${file.text(nameRange)}() *${sealed(pointee)}`;
}

function carriedBody(declaration: Fn, edits: readonly Edit[], ownIndent: string): string {
  const { container, body } = declaration;
  if (!body || body.block().statements.length === 0) return "        return;";
  // The call in the other branch uses every parameter, after which Zig rejects `_ = parameter;`.
  const discards = nodesIn(body.block()).flatMap((node) => {
    const discarded = node.kind === "assignment" && isNamed(node.targets[0], "_") ? node.value : undefined;
    const definition = discarded?.kind === "identifier" ? definitionOf(discarded) : undefined;
    return discarded && definition?.kind === "parameter" && definition.parent === declaration
      ? insert(discarded.start, "&")
      : [];
  });
  const text = edited(container.file, body, [...edits, ...discards]);
  return indent(`    ${dedent(text, ownIndent).replace(/^[ \n]+|[ \n]+$/g, "")}`);
}
