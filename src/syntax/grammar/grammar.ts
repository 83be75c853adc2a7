// Runs tree-sitter, and copies its answer out of WebAssembly into plain objects.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Language, type Node, Parser, type TreeCursor } from "web-tree-sitter";
import { remember } from "../../base/collections.js";
import { packageRoot } from "../../package-root.js";
import type { GrammarNode } from "./node-types.js";

/** Where the grammar rejects a text. */
export interface Rejection {
  readonly kind: "rejection";
  readonly at: number;
  /** The sign, or `""` for the operand, that would mend it. */
  readonly missing?: string;
}

/** Short texts repeat, since every name in them is `a` and their braces are empty. */
const longestRemembered = 300;

export class Grammar {
  private readonly remembered = new Map<string, GrammarNode | Rejection>();

  /** By type number. Keywords and signs have none, and are not copied. */
  private readonly kinds: readonly (string | undefined)[];

  constructor(private readonly parser: Parser) {
    const { language } = parser;
    this.kinds = Array.from(language?.types ?? [], (kind, id) =>
      language?.nodeTypeIsNamed(id) ? kind : undefined,
    );
  }

  /** Parses a text that `prepare` wrote. */
  parse(text: string): GrammarNode | Rejection {
    return text.length > longestRemembered
      ? this.run(text)
      : remember(this.remembered, text, () => this.run(text));
  }

  private run(text: string): GrammarNode | Rejection {
    const tree = this.parser.parse(text);
    if (!tree) throw new Error("the parser has no language");
    const cursor = tree.walk();
    try {
      return tree.rootNode.hasError ? firstError(tree.rootNode) : copy(cursor, text, this.kinds);
    } finally {
      cursor.delete();
      tree.delete();
    }
  }
}

interface Copy {
  readonly kind: string;
  readonly start: number;
  readonly end: number;
  readonly children: Copy[];
  [field: string]: unknown;
}

/** It does not recurse, because nothing has limited the tree's depth yet. Each question to the cursor is slow. */
function copy(
  cursor: TreeCursor,
  text: string,
  kinds: readonly (string | undefined)[],
): GrammarNode | Rejection {
  const root: Copy = { kind: cursor.nodeType, start: 0, end: text.length, children: [] };
  const ancestors = [root];
  for (let hasNext = cursor.gotoFirstChild(); ancestors.length > 0;) {
    const parent = ancestors.at(-1) ?? root;
    const kind = hasNext ? kinds[cursor.nodeTypeId] : undefined;
    if (!hasNext) {
      ancestors.pop();
      cursor.gotoParent();
    } else if (kind) {
      const start = cursor.startIndex;
      const isLeaf = kind === "identifier" || kind === "integer";
      // Where a keyword is not allowed, tree-sitter takes it for a name. Every real name is one letter long.
      if (isLeaf && /\w/.test(text.charAt(start + 1))) return { kind: "rejection", at: start };
      const node: Copy = { kind, start, end: isLeaf ? start + 1 : cursor.endIndex, children: [] };
      parent.children.push(node);
      const field = cursor.currentFieldName;
      if (field) parent[field] = node;
      if (!isLeaf && cursor.gotoFirstChild()) {
        ancestors.push(node);
        continue;
      }
    }
    hasNext = cursor.gotoNextSibling();
  }
  return root as GrammarNode;
}

function firstError(root: Node): Rejection {
  let node = root;
  for (let inner: Node | undefined = node; inner; inner = node.children.find((child) => child.hasError))
    node = inner;
  const missing = node.isNamed ? "" : node.type;
  return { kind: "rejection", at: node.startIndex, missing: node.isMissing ? missing : undefined };
}

let loading: Promise<Parser> | undefined;

export async function loadGrammar(): Promise<Grammar> {
  return new Grammar(await (loading ??= loadParser()));
}

async function loadParser(): Promise<Parser> {
  const read = (name: string): Buffer => readFileSync(join(packageRoot, "dist", name));
  await Parser.init({ wasmBinary: read("web-tree-sitter.wasm") });
  return new Parser().setLanguage(await Language.load(read("tree-sitter-zig.wasm")));
}
