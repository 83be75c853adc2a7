// A root option is a setting that a library reads from its program's root file, as in
// `if (@hasDecl(root, "size")) root.size else 8`. Once the library is a binary of its own, `root` means the
// shims there, and the consumer's root in carried code. This file finds the options and the declarations that
// set them.
import { append } from "../../base/collections.js";
import type { Expression, Node } from "../../syntax/expressions.js";
import { quote, spellName } from "../../syntax/literals.js";
import { isBuiltin, lastNameOf, stringOf, textOf } from "../../syntax/queries.js";
import type { Declaration } from "../../syntax/tree.js";
import { nodesIn } from "../../syntax/walk.js";
import { modulesOf } from "../load/imports.js";
import type { Library } from "../load/library.js";
import { isRootHook, isRootHookName } from "../markers/offers.js";
import type { Resolver } from "../resolve/resolver.js";
import type { Value } from "../resolve/values.js";

export interface RootOption {
  /** The declaration of the library's own root file that sets it. */
  readonly setting: Declaration | undefined;
  /**
   * The value that the library uses if the option is not set, if that is one plain value such as `8` or
   * `.fast`.
   */
  readonly fallback: string | undefined;
}

export function isRoot(value: Value): boolean {
  return value.kind === "foreign" && value.origin?.module === "root" && value.origin.names.length === 0;
}

/** The options that the library asks for with `@hasDecl`, by name. */
export function findRootOptions(resolver: Resolver): Map<string, RootOption> {
  const questions = new Map<string, Node[]>();
  const files = readersOfRoot(resolver.library).length > 0 ? [...resolver.library.files.values()] : [];
  const mayAsk = (node: Node): boolean => node.kind !== "test" && textOf(node).includes("@hasDecl");
  for (const node of files.flatMap(({ members }) => members.flatMap((each) => nodesIn(each, mayAsk)))) {
    const [subject, asked] = isBuiltin(node, "@hasDecl") ? node.arguments : [];
    const name = stringOf(asked);
    if (subject && name !== undefined && !isRootHookName(name) && resolver.of(subject).some(isRoot))
      append(questions, name, node);
  }
  const settings = questions.size > 0 ? forwardedDeclarations(resolver) : [];
  return new Map(
    Array.from(questions, ([name, nodes]) => {
      const [fallback, ...others] = new Set(nodes.map((node) => fallbackAfter(node, name)));
      const setting = settings.find((each) => each.name === name);
      return [name, { setting, fallback: others.length === 0 ? fallback : undefined }];
    }),
  );
}

function fallbackAfter(question: Node, name: string): string | undefined {
  const choice = question.parent?.parent;
  const [taken, otherwise] = choice?.kind === "if" && choice.clauses.length === 2 ? choice.clauses : [];
  if (taken?.conditions[0] !== question || lastNameOf(taken.body) !== name || !otherwise) return undefined;
  return isPlainValue(otherwise.body) ? textOf(otherwise.body) : undefined;
}

function isPlainValue(node: Expression): boolean {
  if (node.kind === "identifier") return /^(true|false|null)$/.test(node.name);
  return node.kind === "access" ? !node.object : node.kind === "literal" && node.form === "number";
}

/**
 * The declarations of the library's root file that `std` or the library looks for in `root`. The shims are
 * the binary's root, so they must forward these.
 */
export function forwardedDeclarations(resolver: Resolver): Declaration[] {
  const { root } = resolver.library;
  const readers = readersOfRoot(resolver.library);
  const isForwarded = (declaration: Declaration): boolean => {
    const { name, container } = declaration;
    if (isRootHook(declaration)) return true;
    // `std` expects `root.os` and `root.debug` to be namespaces, so they are forwarded only if they are
    // types.
    if (name === "os" || name === "debug")
      return resolver.of(declaration).some(({ kind }) => kind === "type");
    // A declaration that reads the option itself, as `const size = if (@hasDecl(root, "size")) ...` does,
    // would depend on itself if it were forwarded.
    const isDefault = container.file.text(declaration).includes(quote(name));
    return !isDefault && readers.some((text) => asksFor(text, name));
  };
  return [...root.declarations.values()].filter(
    (declaration) => declaration.isPublic && declaration.kind !== "variable" && isForwarded(declaration),
  );
}

/** Whether code that imports `root` may look for `name` there. */
export function asksFor(text: string, name: string): boolean {
  return text.includes(quote(name)) || text.includes(`.${spellName(name)}`);
}

/** The text of each file that imports `root`. */
export function readersOfRoot({ files }: Library): string[] {
  return [...files.values()].flatMap(({ file }) =>
    modulesOf(file).includes("root") ? file.source.text : [],
  );
}
