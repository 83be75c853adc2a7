// Turns a file's text into its tree: the lexer pairs the brackets, `prepare` works round the grammar's gaps,
// tree-sitter parses one member or statement at a time, and `build/` makes the nodes.
import type { Diagnostic } from "../base/diagnostic.js";
import { fillContainer } from "./build/members.js";
import { File } from "./file.js";
import type { Grammar } from "./grammar/grammar.js";
import { attachMarkers } from "./markers.js";
import type { Source } from "./source.js";
import { lex } from "./tokens/lexer.js";
import { type Container, newContainer } from "./tree.js";

/**
 * Reports and leaves out each member that has a syntax error. Throws a `Refusal` if the lexer rejects the
 * text.
 */
export function parse(grammar: Grammar, source: Source, diagnostics: Diagnostic[]): Container {
  const tokens = lex(source);
  const root = newContainer(new File(tokens), "struct", { start: 0, end: source.text.length });
  const errorsBefore = diagnostics.length;
  fillContainer({ grammar, tokens, diagnostics, depth: 0 }, root, { first: 0, end: tokens.count });
  if (diagnostics.length === errorsBefore) attachMarkers(root, diagnostics);
  return root;
}

/** Lexes a file without parsing it, for a caller that needs no tree. */
export function readFile(source: Source): File {
  return new File(lex(source));
}
