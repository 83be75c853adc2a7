import renderWrapper from "../../templates/wrapper.hbs";
import { freeName } from "../base/collections.js";
import { hasInferredErrors } from "../model/offers.js";
import type { Fate } from "../model/plan.js";
import { member, quote } from "../syntax/literals.js";
import type { Binding, Declaration, Fn } from "../syntax/tree.js";
import {
  applyEdits,
  dedent,
  type Edit,
  edited,
  indent,
  indentRest,
  insert,
  remove,
  replaceToken,
} from "./edits.js";
import { braced, errorSet } from "./zig.js";

export interface WrapperOptions {
  readonly fate: Fate;
  readonly symbol: string;
  /** The name of the runtime in this file. */
  readonly runtime: string;
  readonly isInline: boolean;
  readonly errors: Iterable<string> | undefined;
  readonly edits: readonly Edit[];
}

/** The function that stands in the API for a function or variable of the library. */
export function wrapper(declaration: Declaration, options: WrapperOptions): string {
  const { tokens } = declaration.container;
  const ownIndent = tokens.source.indentAt(tokens.start(declaration.span.first));
  const isFunction = declaration.kind === "function";
  const names = isFunction ? parameterNames(declaration) : [];
  const signature = isFunction
    ? functionSignature(declaration, names, options, ownIndent)
    : variableSignature(declaration, options);
  return renderWrapper({
    signature: dedent(signature, ownIndent),
    comptimeBody:
      isFunction && options.fate.runsAtComptime
        ? comptimeBody(declaration, options.edits, ownIndent)
        : undefined,
    runtime: options.runtime,
    name: member(declaration.name),
    symbol: quote(options.symbol),
    arguments: braced(".", names),
  }).trimEnd();
}

function parameterNames({ container: { tokens }, parameters }: Fn): string[] {
  return parameters.map(({ nameToken }, index) => {
    const isUnnamed = nameToken === undefined || tokens.text(nameToken) === "_";
    return isUnnamed ? freeName(`arg${index + 1}`, (name) => tokens.usesName(name)) : tokens.text(nameToken);
  });
}

function functionSignature(
  declaration: Fn,
  names: string[],
  options: WrapperOptions,
  ownIndent: string,
): string {
  const { container, parameters, nameToken, result, modifiers, isPublic } = declaration;
  const { tokens } = container;
  const edits = [...options.edits];
  parameters.forEach((parameter, index) => {
    const name = names[index] ?? "";
    if (parameter.nameToken === undefined)
      edits.push(insert(tokens.start(parameter.type.first), `${name}: `));
    else if (tokens.text(parameter.nameToken) !== name)
      edits.push(replaceToken(tokens, parameter.nameToken, name));
  });

  // A consumer may hand a C function to C, so its wrapper keeps the calling convention.
  let hasConvention = false;
  for (let token = tokens.skip(nameToken + 1); token < result.first; token = tokens.skip(token + 1)) {
    if (tokens.kind(token) === "callconv") hasConvention = true;
    else edits.push(remove(tokens, { first: token, end: tokens.skip(token + 1) }));
  }
  const isC =
    (modifiers.includes("export") || modifiers.includes("extern")) &&
    (isPublic || options.fate.isUsedAsValue);
  if (isC && !hasConvention) edits.push(insert(tokens.start(result.first), "callconv(.c) "));
  if (hasInferredErrors(declaration))
    edits.push(insert(tokens.start(result.first), indentRest(errorSet(options.errors), ownIndent)));

  const isInline = options.isInline && !options.fate.isUsedAsValue && !isC && !hasConvention;
  return `${isPublic ? "pub " : ""}${isInline ? "inline " : ""}fn ${edited(tokens, { first: nameToken, end: result.end }, edits)}`;
}

function variableSignature(
  { container: { tokens }, nameToken, type, value }: Binding,
  { isInline, edits }: WrapperOptions,
): string {
  const pointee = type
    ? edited(tokens, type, edits)
    : `@TypeOf(${value ? edited(tokens, value, edits) : ""})`;
  return `pub ${isInline ? "inline " : ""}fn ${tokens.text(nameToken)}() *${pointee}`;
}

function comptimeBody(
  { container: { tokens }, body, parameters }: Fn,
  edits: readonly Edit[],
  ownIndent: string,
): string {
  if (!body || body.first === body.end) return "        return;";
  // The call in the other branch uses every parameter, after which Zig rejects `_ = parameter;`.
  const names = new Set(parameters.map(({ nameToken }) => nameToken !== undefined && tokens.name(nameToken)));
  const discards: Edit[] = [];
  for (let token = body.first; token < body.end; token++) {
    const isDiscard =
      tokens.kind(token) === "=" && tokens.text(token - 1) === "_" && tokens.kind(token + 2) === ";";
    if (isDiscard && names.has(tokens.name(token + 1))) discards.push(insert(tokens.start(token + 1), "&"));
  }
  const text = applyEdits(tokens.source.text, tokens.end(body.first - 1), tokens.start(body.end), [
    ...edits,
    ...discards,
  ]);
  return indent(`    ${dedent(text, ownIndent).replace(/^[ \n]+|[ \n]+$/g, "")}`);
}
