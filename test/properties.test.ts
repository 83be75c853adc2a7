import fs from "node:fs";
import path from "node:path";
import { describe, test } from "vitest";
import { Refusal } from "../src/base/diagnostic.js";
import { loadGrammar } from "../src/syntax/grammar/grammar.js";
import { parse } from "../src/syntax/parser.js";
import { Source } from "../src/syntax/source.js";
import { lex } from "../src/syntax/tokens/lexer.js";
import { childrenOf, nodesIn } from "../src/syntax/walk.js";
import { loadCases } from "./support/cases.js";
import { tempDir } from "./support/files.js";
import { generateIn } from "./support/library.js";
import { Random } from "./support/random.js";

const seed = Number(process.env.SEED ?? 1);
const samples = [...loadCases("parity"), ...loadCases("refused")]
  .map(({ files }) => files["lib.zig"])
  .filter((text) => !/@(import|embedFile)\("[^"]*\./.test(text));

const fragments =
  String.raw`( ) { } [ ] () {} , ; : . .{} | |a| " ' \\ // @ @"a" = => ! * ** ? 0x1p- é api pub fn const
  var comptime inline test if(a) else switch(a){} struct struct{} enum(u8){} error error{} asm @import @This() @field(a)
  a: return extern export anytype type callconv(.c)`
    .split(/\s+/)
    .concat("\n", "\r", "\0", "\n/// @api\n", "\n/// @api(opaque)\n", "\n//! @api(all)\n");

/** A sample with a few words or signs removed, repeated, replaced or added. */
function mutated(random) {
  const pieces = random.pick(samples).match(/\w+|\s+|[^]/g);
  for (let count = random.between(1, 3); count > 0; count--) {
    const added = random.pick([[], [` ${random.pick(fragments)} `], [random.pick(pieces)]]);
    pieces.splice(random.between(0, pieces.length), random.between(0, 2), ...added);
  }
  return pieces.join("");
}

function tokensOf(text) {
  return lex(Source.decode({ path: "lib.zig", displayPath: "lib.zig", rootFolder: "/" }, Buffer.from(text)));
}

/** Calls `check` with the tokens of each mutant that has any. Most must, or little has been checked. */
function forMutants(expect, check) {
  const random = new Random(seed);
  let lexed = 0;
  for (let round = 0; round < 1500; round++) {
    const text = mutated(random);
    try {
      const broken = check(tokensOf(text));
      expect(broken, text).toBeUndefined();
      lexed++;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      expect(error.diagnostics[0].location.line).toBeLessThanOrEqual(text.split("\n").length);
    }
  }
  expect(lexed).toBeGreaterThan(600);
}

const indexes = (tokens) => [...Array(tokens.count).keys()];

const gapBefore = (tokens, token) => tokens.source.text.slice(tokens.end(token - 1), tokens.start(token));

const grammar = await loadGrammar();

/** Every node of the members that parse. It throws if a body does not. */
function nodesOf({ source }) {
  return parse(grammar, source, []).members.flatMap((member) => nodesIn(member));
}

describe(`on mutated source, with seed ${seed}`, () => {
  test("tokens are in order, with only spaces and comments between them", ({ expect }) => {
    forMutants(expect, (tokens) =>
      [...indexes(tokens), tokens.count].find(
        (token) =>
          tokens.end(token - 1) > tokens.start(token) ||
          /[^ \t\r\n]/.test(gapBefore(tokens, token).replace(/\/\/[^\n]*/g, "")),
      ),
    );
  });

  test("each bracket is the partner of its partner", ({ expect }) => {
    forMutants(expect, (tokens) =>
      indexes(tokens).find((token) => {
        const closer = { "(": ")", "[": "]", "{": "}" }[tokens.kind(token)];
        const partner = tokens.partner(token);
        return closer && (tokens.kind(partner) !== closer || tokens.partner(partner) !== token);
      }),
    );
  });

  test("a node's children are in order, inside it, and lead back to it", ({ expect }) => {
    forMutants(
      expect,
      (tokens) =>
        nodesOf(tokens).find((node) =>
          childrenOf(node).some(
            (child, index, all) =>
              child.parent !== node ||
              child.start < (all[index - 1]?.end ?? node.start) ||
              child.end > node.end,
          ),
        )?.kind,
    );
  });

  test("the tree does not depend on literals, comments or the quoting of names", ({ expect }) => {
    const others = { string: '"{ //"', number: "'('" };
    const kinds = (tokens) =>
      nodesOf(tokens)
        .map(({ kind }) => kind)
        .join();
    forMutants(expect, (tokens) => {
      const respelt = indexes(tokens).map((token) => {
        const [kind, text] = [tokens.kind(token), tokens.text(token)];
        const gap = gapBefore(tokens, token) === "" ? "" : '\n// " }\n';
        const isPlainName = kind === "identifier" && /^\w\w/.test(text);
        return gap + (kind === "pub" ? " pub " : isPlainName ? `@"${text}"` : (others[kind] ?? text));
      });
      return kinds(tokens) === kinds(tokensOf(respelt.join(""))) ? undefined : respelt.join("");
    });
  });

  test("the generator gives output or a diagnostic with a place", async ({ expect }) => {
    const random = new Random(seed);
    const dir = tempDir({ "src/lib.zig": "" });
    const outcomes = { true: 0, false: 0 };
    for (let round = 0; round < Number(process.env.ROUNDS ?? 600); round++) {
      const text = mutated(random);
      fs.writeFileSync(path.join(dir, "src/lib.zig"), text);
      const { ok, diagnostics } = await generateIn(dir, { all: round % 2 === 0 }).catch((cause) => {
        throw new Error(text, { cause });
      });
      expect(ok || (diagnostics.length > 0 && diagnostics.every(({ location }) => location)), text).toBe(
        true,
      );
      outcomes[ok]++;
    }
    expect(Math.min(outcomes.true, outcomes.false)).toBeGreaterThan(100);
  });
});
