// Runs tree-sitter, and copies its answer out of WebAssembly into plain objects.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Language, type Node, Parser, type TreeCursor } from "web-tree-sitter";
import { remember } from "../../base/collections.js";
import { packageRoot } from "../../package-root.js";
import type { EntryKind } from "../tokens/extents.js";
import type { GrammarNode } from "./node-types.js";

/** Where the grammar rejects a text. */
export interface Rejection {
  readonly kind: "rejection";
  readonly at: number;
  /** The sign that the grammar expected there, or `""` if it expected an operand. */
  readonly missing?: string;
}

/** The nodes that a text consists of. Their offsets are into that text. */
type Answer = readonly GrammarNode[] | Rejection;

export function isRejection(answer: Answer): answer is Rejection {
  return "kind" in answer;
}

type TextKind = "member" | EntryKind;

interface Frame {
  readonly before: string;
  readonly after: string;
  readonly holder: GrammarNode["kind"];
}

/**
 * The grammar reads only whole files, so each text is wrapped in the shortest file that has a place for it.
 */
const frames: Readonly<Record<TextKind, Frame>> = {
  member: { before: "", after: "", holder: "source_file" },
  statement: { before: "test{", after: "}", holder: "block" },
  prong: { before: "var a=switch(a){", after: "};", holder: "switch_expression" },
  item: { before: "var a=.{", after: "};", holder: "initializer_list" },
};

/**
 * Answers are cached for texts up to this length. Short texts often repeat, since every name in them is `a`
 * and their lists are empty.
 */
const longestRemembered = 300;

export class Grammar {
  private readonly remembered: Readonly<Record<TextKind, Map<string, Answer>>> = {
    member: new Map(),
    statement: new Map(),
    prong: new Map(),
    item: new Map(),
  };

  /**
   * The kind of node for each of tree-sitter's type ids. Keywords and signs have no kind, and are not copied.
   */
  private readonly kinds: readonly (string | undefined)[];

  constructor(private readonly parser: Parser) {
    const { language } = parser;
    this.kinds = Array.from(language?.types ?? [], (kind, id) =>
      language?.nodeTypeIsNamed(id) ? kind : undefined,
    );
  }

  /** Parses a text that `prepare` wrote. */
  parse(kind: TextKind, text: string): Answer {
    return text.length > longestRemembered
      ? this.run(frames[kind], text)
      : remember(this.remembered[kind], text, () => this.run(frames[kind], text));
  }

  private run({ before, after, holder }: Frame, text: string): Answer {
    const tree = this.parser.parse(before + text + after);
    if (!tree) throw new Error("the parser has no language");
    const cursor = tree.walk();
    try {
      const { rootNode } = tree;
      if (rootNode.hasError) return firstError(rootNode, before.length);
      let node: GrammarNode | Rejection | undefined = copy(cursor, text, before.length, this.kinds);
      if (node.kind === "rejection") return node;
      while (node && node.kind !== holder) node = node.children.at(-1);
      if (!node) return { kind: "rejection", at: 0 };
      // The subject of the frame's `switch` is no part of the text.
      const children: readonly GrammarNode[] = node.children;
      return children.filter(({ start }) => start >= 0);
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

/**
 * Copies the tree, with offsets from `origin`, where `text` starts in its frame. It uses a loop because the
 * tree's depth is not yet limited, and reads as little as it can from the cursor, which is slow.
 */
function copy(
  cursor: TreeCursor,
  text: string,
  origin: number,
  kinds: readonly (string | undefined)[],
): GrammarNode | Rejection {
  const root: Copy = { kind: "source_file", start: 0, end: text.length, children: [] };
  const ancestors = [root];
  for (let hasNext = cursor.gotoFirstChild(); ancestors.length > 0;) {
    const parent = ancestors.at(-1) ?? root;
    const kind = hasNext ? kinds[cursor.nodeTypeId] : undefined;
    if (!hasNext) {
      ancestors.pop();
      cursor.gotoParent();
    } else if (kind) {
      const start = cursor.startIndex - origin;
      const isLeaf = kind === "identifier" || kind === "integer";
      // Where a keyword is not allowed, tree-sitter takes it for a name. Every real name is one letter long.
      if (isLeaf && /\w/.test(text.charAt(start + 1))) return { kind: "rejection", at: start };
      const node: Copy = { kind, start, end: isLeaf ? start + 1 : cursor.endIndex - origin, children: [] };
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

function firstError(root: Node, origin: number): Rejection {
  let node = root;
  for (let inner: Node | undefined = node; inner; inner = node.children.find((child) => child.hasError))
    node = inner;
  const missing = node.isNamed ? "" : node.type;
  return {
    kind: "rejection",
    at: Math.max(0, node.startIndex - origin),
    missing: node.isMissing ? missing : undefined,
  };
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
