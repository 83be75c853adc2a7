import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Language, Parser } from "web-tree-sitter";
import { packageRoot } from "../package-root.js";

export type Grammar = Parser;

let loading: Promise<Grammar> | undefined;

export function loadGrammar(): Promise<Grammar> {
  return (loading ??= load());
}

async function load(): Promise<Grammar> {
  const read = (name: string): Buffer => readFileSync(join(packageRoot, "dist", name));
  await Parser.init({ wasmBinary: read("web-tree-sitter.wasm") });
  return new Parser().setLanguage(await Language.load(read("tree-sitter-zig.wasm")));
}
