// Parses the members of a container one by one, so that a syntax error in one does not hide those in the
// next. A body is not parsed until a pass asks for it.
import { Refusal, refuseIfAny } from "../../base/diagnostic.js";
import type { Block, ContainerLiteral, Node } from "../expressions.js";
import { isRejection } from "../grammar/grammar.js";
import type { GrammarNode } from "../grammar/node-types.js";
import { prepareMember } from "../grammar/prepare.js";
import { maxMemberTokens } from "../limits.js";
import type { Range } from "../source.js";
import { memberAt, type MemberSpan } from "../tokens/extents.js";
import type { Span, Tokens } from "../tokens/tokens.js";
import { type Body, type Container, type Member, newContainer } from "../tree.js";
import { childrenWithoutBody, isMember } from "../walk.js";
import { blockAt } from "./control-flow.js";
import { binding, field, functionOf } from "./declarations.js";
import { at, Reader, type Session } from "./reader.js";
import { syntaxError } from "./syntax-errors.js";

export function fillContainer(session: Session, container: Container, inside: Span): void {
  const { depth } = session;
  for (let first = inside.first; first < inside.end;) {
    const span = memberAt(session.tokens, first, inside.end);
    try {
      add(container, parseMember(session, container, span));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      session.diagnostics.push(...error.diagnostics);
      session.depth = depth;
    }
    first = span.end;
  }
}

export function containerLiteral(reader: Reader, node: GrammarNode): ContainerLiteral {
  const { tokens } = reader;
  const brace = reader.opener(node);
  const keyword = node.kind.replace("_declaration", "") as Container["keyword"];
  const container = newContainer(reader.container.file, keyword, insideOf(tokens, brace));
  const argument = node.children.length > 1 ? reader.optional(node.children[0]) : undefined;
  fillContainer(reader.session, container, tokens.inside(brace));
  return (container.literal = at(reader.range(node), { kind: "container", argument, container }));
}

function add(container: Container, member: Member): void {
  container.members.push(member);
  if (!("name" in member)) return;
  const earlier = (member.kind === "field" ? container.fields : container.declarations).get(member.name);
  if (earlier) {
    const note = container.file.note(earlier.nameRange, "the first is here");
    throw new Refusal([
      container.file.error(member.nameRange, "syntax", `\`${member.name}\` is declared twice`, note),
    ]);
  }
  if (member.kind === "field") container.fields.set(member.name, member);
  else container.declarations.set(member.name, member);
}

function parseMember(session: Session, container: Container, span: MemberSpan): Member {
  const { tokens } = session;
  checkLength(tokens, span);
  const prepared = prepareMember(tokens, span);
  const answer = session.grammar.parse("member", prepared.text);
  const reject = (at: number, missing?: string): never => {
    throw new Refusal([syntaxError(tokens, span, prepared.firsts[at] ?? span.end, missing)]);
  };
  if (isRejection(answer)) return reject(answer.at, answer.missing);
  const [node, another] = answer;
  if (!node || another) return reject(another?.start ?? 0);

  const reader = new Reader(session, container, prepared);
  const body = span.brace === undefined ? undefined : lazyBody(session, container, span.brace, () => member);
  const build = (): Member => {
    if (node.kind === "container_field") return field(reader, node, span);
    const isNamed = tokens.kind(span.keyword + 1) === "identifier" && tokens.kind(span.keyword + 2) !== ".";
    if (node.kind === "function_declaration" && isNamed) return functionOf(reader, node, span, body);
    if (node.kind === "variable_declaration" && isNamed) return binding(reader, node, span);
    if (!body || (node.kind !== "test_declaration" && node.kind !== "comptime_declaration")) return reject(0);
    const kind = node.kind === "test_declaration" ? "test" : "comptime";
    return at(tokens.range(span.first, span.end), { kind, container, body });
  };
  const member = build();
  linkParents(member);
  return member;
}

function lazyBody(
  { grammar, tokens, depth }: Session,
  container: Container,
  brace: number,
  holder: () => Member,
): Body {
  const parse = (): Block => {
    const session = { grammar, tokens, depth: depth + 1, diagnostics: [] };
    const block = blockAt({ session, container }, brace);
    refuseIfAny(session.diagnostics);
    block.parent = holder();
    linkParents(block);
    return block;
  };
  let block: Block | undefined;
  return { ...insideOf(tokens, brace), block: () => (block ??= parse()) };
}

function insideOf(tokens: Tokens, brace: number): Range {
  return { start: tokens.end(brace), end: tokens.start(tokens.partner(brace)) };
}

function linkParents(root: Node): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const child of childrenWithoutBody(node)) {
      child.parent = node;
      // The nodes inside a nested container's member were linked when that member was parsed.
      if (!isMember(child)) pending.push(child);
    }
  }
}

function checkLength(tokens: Tokens, { first, end }: Span): void {
  if (end - first <= maxMemberTokens) return;
  let count = 0;
  for (let token = first; token < end; token = tokens.skip(token))
    count += Number(tokens.kind(token) !== "lines");
  if (count <= maxMemberTokens) return;
  const message = "this declaration has too many operators outside brackets";
  throw new Refusal([tokens.error(first, "limit", message, { message: "put parts of it in parentheses" })]);
}
