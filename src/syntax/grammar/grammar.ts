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

/** Short texts repeat, since every name in them is `a`. */
const longestRemembered = 400;

export class Grammar {
  private readonly remembered = new Map<string, GrammarNode | Rejection>();

  constructor(private readonly parser: Parser) {}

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
      return tree.rootNode.hasError ? firstError(tree.rootNode) : copy(cursor);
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

/** It does not recurse, because nothing has limited the tree's depth yet. */
function copy(cursor: TreeCursor): GrammarNode | Rejection {
  const here = (): Copy => ({
    kind: cursor.nodeType,
    start: cursor.startIndex,
    end: cursor.endIndex,
    children: [],
  });
  const root = here();
  const ancestors = [root];
  for (let hasNext = cursor.gotoFirstChild(); ancestors.length > 0;) {
    const parent = ancestors.at(-1) ?? root;
    if (!hasNext) {
      ancestors.pop();
      cursor.gotoParent();
    } else if (cursor.nodeIsNamed) {
      const node = here();
      // Where a keyword is not allowed, tree-sitter takes it for a name. Every real name is one letter long.
      if (node.kind === "identifier" && node.end > node.start + 1)
        return { kind: "rejection", at: node.start };
      parent.children.push(node);
      const field = cursor.currentFieldName;
      if (field) parent[field] = node;
      if (node.kind !== "identifier" && cursor.gotoFirstChild()) {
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
