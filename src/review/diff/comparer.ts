// Finds every changed declaration that a piece of code reaches, by following its names in both releases at once.
import { remember } from "../../base/collections.js";
import type { Container, Declaration } from "../../syntax/tree.js";
import { Alignment, graver, type Mismatch } from "./alignment.js";
import type { Api, Subject } from "./api.js";
import { type Piece, piecesOf } from "./pieces.js";

/**
 * A declaration or container that is not the same in both releases. `old` is absent if it is new, and `next`
 * if it was removed.
 */
export interface Difference {
  readonly old?: Subject;
  readonly next?: Subject;
  readonly mismatch: Mismatch;
  /** Whether it was found only by its name, in which case the piece may not use it at all. */
  readonly isGuess: boolean;
}

export interface Differences {
  /** How the text of the two pieces differs. */
  readonly mismatch: Mismatch | undefined;
  /** The differences in everything that the pieces refer to, nearest first. */
  readonly reached: readonly Difference[];
}

/** The result of aligning two pieces: how their text differs, and the pairs to compare next. */
interface Links {
  mismatch?: Mismatch;
  readonly pairs: Pair[];
  /** What an `x.name` may refer to, where `x` is unknown. */
  readonly guesses: Pair[];
}

interface Pair {
  readonly old?: Subject;
  readonly next?: Subject;
  links?: Links;
  /** Known to reach no difference. */
  isClean?: boolean;
}

/**
 * The `hash` and `eql` of each type that `piece` passes to a generic, as `std.HashMap` takes its context.
 * Both sides of a shared map must hash alike.
 */
function contextMethodsIn(api: Api, piece: Piece): Declaration[] {
  return api
    .nodesIn(piece)
    .flatMap((node) => (node.kind === "call" ? node.arguments : []))
    .flatMap((argument) => {
      const type = api.targetOf(argument);
      if (type?.kind !== "container") return [];
      const [hash, eql] = ["hash", "eql"].map((name) => type.container.declarations.get(name));
      return hash?.kind === "function" && hash.parameters.length === 2 && eql ? [hash, eql] : [];
    });
}

/**
 * Compares code of two releases, and everything that the code refers to. Without `isSame`, containers are
 * compared by structure, as fingerprints are. With `isSame`, they are compared by identity, as in Zig.
 */
export class Comparer {
  private readonly pairs = new Map<Subject | undefined, Map<Subject | undefined, Pair>>();
  private readonly namesakes = new Map<string | undefined, Pair>();

  constructor(
    private readonly old: Api,
    private readonly next: Api,
    private readonly isSame?: (old: Container, next: Container) => boolean,
  ) {}

  compare(old: Piece, next: Piece): Differences {
    const links: Links = { pairs: [], guesses: [] };
    this.link(old, next, links);
    return { mismatch: links.mismatch, reached: this.search(links) };
  }

  /** Whether two declarations differ in their own text. */
  differ(old: Subject, next: Subject): boolean {
    return this.linksOf(this.pair(old, next)).mismatch !== undefined;
  }

  private search(start: Links): Difference[] {
    const found: Difference[] = [];
    const seen = new Set<Pair>();
    const [certain, guessed] = [[...start.pairs], [...start.guesses]];
    for (const queue of [certain, guessed]) {
      for (const pair of queue) {
        if (pair.isClean || seen.has(pair)) continue;
        seen.add(pair);
        const { mismatch, pairs, guesses } = this.linksOf(pair);
        if (mismatch) found.push({ old: pair.old, next: pair.next, mismatch, isGuess: queue === guessed });
        for (const each of pairs) queue.push(each);
        for (const each of guesses) guessed.push(each);
      }
    }
    if (found.length === 0) for (const pair of seen) pair.isClean = true;
    return found;
  }

  private pair(old: Subject | undefined, next: Subject | undefined): Pair {
    const partners = remember(this.pairs, old, () => new Map<Subject | undefined, Pair>());
    return remember(partners, next, () => ({ old, next }));
  }

  private linksOf(pair: Pair): Links {
    if (pair.links) return pair.links;
    const links: Links = (pair.links = { pairs: [], guesses: [] });
    if (!pair.old || !pair.next) return Object.assign(links, { mismatch: "text" });
    const [old, next] = [piecesOf(this.old, pair.old), piecesOf(this.next, pair.next)];
    if ([...old.keys()].join("\0") !== [...next.keys()].join("\0")) links.mismatch = "text";
    for (const [label, piece] of old) {
      const other = next.get(label);
      if (other) this.link(piece, other, links);
    }
    return links;
  }

  private link(old: Piece, next: Piece, links: Links): void {
    const note = (mismatch: Mismatch | undefined): void => {
      links.mismatch = graver(links.mismatch, mismatch);
    };
    const alignment = new Alignment(this.old, this.next);
    alignment.pieces(old, next);
    note(alignment.mismatch);
    // If the code does not line up, its names cannot be paired.
    if (alignment.mismatch === "text" || alignment.mismatch === "module") return;

    for (const [before, after] of alignment.referents) {
      if (before.kind === "declaration" && after.kind === "declaration")
        links.pairs.push(this.pair(before.declaration, after.declaration));
      if (before.kind !== "container" || after.kind !== "container") continue;
      if (!this.isSame) links.pairs.push(this.pair(before.container, after.container));
      else if (!this.isSame(before.container, after.container)) note("text");
    }
    if (this.isSame) return;
    if (alignment.movesSymbol) note("text");
    const newMethods = contextMethodsIn(this.next, next);
    for (const [index, method] of contextMethodsIn(this.old, old).entries())
      links.pairs.push(this.pair(method, newMethods[index]));
    if (this.old.reflectsIn(old)) links.guesses.push(this.named(undefined));
    for (const [access, other] of alignment.members) {
      const [before, after] = [this.old.candidatesFor(access), this.next.candidatesFor(other)];
      if (before.length === after.length)
        before.forEach((each, index) => links.pairs.push(this.pair(each, after[index])));
      if (before.length === 0 || before.length !== after.length)
        links.guesses.push(this.named(access.name.text));
    }
  }

  /**
   * A pair that links to every declaration, and every field with a default, called `name`. Without a name, it
   * links to all of them.
   */
  private named(name: string | undefined): Pair {
    return remember(this.namesakes, name, () => {
      const keys = [this.old, this.next].flatMap(({ byName, keys }) =>
        (name === undefined ? [...byName.values()].flat() : (byName.get(name) ?? []))
          .filter((part) => part.kind !== "field" || part.value)
          .map((part) => keys.get(part) ?? ""),
      );
      const pairs = [...new Set(keys)].map((key) =>
        this.pair(this.old.byKey.get(key), this.next.byKey.get(key)),
      );
      return { links: { pairs, guesses: [] } };
    });
  }
}
