import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Language, type Node, Parser } from "web-tree-sitter";
import { remember } from "../base/collections.js";
import { packageRoot } from "../package-root.js";
import type { Member } from "./tree.js";

/** What the grammar makes of one masked member. Numbers are offsets in the masked text. */
export type Outline =
  | {
      readonly kind: Exclude<Member["kind"], "constant">;
      readonly type?: { readonly start: number; readonly end: number };
    }
  /** `missing` is the sign, or `""` for the operand, that would mend it. */
  | { readonly kind: "error"; readonly at: number; readonly missing?: string };

const kinds: Record<string, Exclude<Outline["kind"], "error">> = {
  function_declaration: "function",
  variable_declaration: "variable",
  container_field: "field",
  test_declaration: "test",
  comptime_declaration: "comptime",
};

/** Masked members have few shapes, about one for every twenty in `std`, so each is parsed once. */
export class Grammar {
  private readonly outlines = new Map<string, Outline>();

  constructor(private readonly parser: Parser) {}

  outline(masked: string): Outline {
    return remember(this.outlines, masked, () => {
      const tree = this.parser.parse(masked);
      if (!tree) throw new Error("the parser has no language");
      try {
        return outlineOf(tree.rootNode);
      } finally {
        tree.delete();
      }
    });
  }
}

function outlineOf(root: Node): Outline {
  if (root.hasError) return faultIn(root);
  const [member, another] = root.namedChildren;
  const kind = kinds[member?.type ?? ""];
  if (!member || !kind || another) return { kind: "error", at: another?.startIndex ?? 0 };
  const type = member.childForFieldName("type");
  return { kind, type: type ? { start: type.startIndex, end: type.endIndex } : undefined };
}

function faultIn(root: Node): Outline {
  let node = root;
  for (let inner: Node | undefined = node; inner; inner = node.children.find((child) => child.hasError))
    node = inner;
  const missing = node.isNamed ? "" : node.type;
  return { kind: "error", at: node.startIndex, missing: node.isMissing ? missing : undefined };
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
