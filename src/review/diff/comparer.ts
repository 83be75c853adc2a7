import { remember } from "../../base/collections.js";
import type { Container } from "../../syntax/tree.js";
import type { Subject } from "./declarations.js";
import { candidates, expand } from "./expansion.js";
import { partsOf } from "./parts.js";
import type { Atom, Reference, Term, Terms } from "./terms.js";

/** How two terms differ in their own text. With `module`, only another module could tell whether they do. */
export type Mismatch = "text" | "traded" | "module";

export interface Difference {
  readonly old?: Subject;
  readonly next?: Subject;
  readonly mismatch: Mismatch;
  /** Found by its name alone, so it may have nothing to do with the term. */
  readonly isGuess: boolean;
}

export interface Outcome {
  readonly mismatch: Mismatch | undefined;
  /** The differences in all that the terms refer to, nearest first. */
  readonly reached: readonly Difference[];
}

interface Links {
  mismatch?: Mismatch;
  readonly pairs: Pair[];
  readonly guesses: Pair[];
}

interface Pair {
  readonly old?: Subject;
  readonly next?: Subject;
  links?: Links;
  /** Known to reach no difference. */
  isClean?: boolean;
}

/** Code that uses one of these may depend on any declaration. */
const reflection = /^(@field|@hasDecl)$|\b(decls|decl_names|declarations|DeclEnum)$/;

/**
 * Compares terms of two releases, through everything that they refer to. Without `isSame` it goes by
 * structure, as fingerprints do. With it, a container is only ever equal to its counterpart, as in Zig.
 */
export class Comparer {
  private readonly pairs = new Map<Subject | undefined, Map<Subject | undefined, Pair>>();
  private readonly namesakes = new Map<string | undefined, Pair>();

  constructor(
    private readonly old: Terms,
    private readonly next: Terms,
    private readonly isSame?: (old: Container, next: Container) => boolean,
  ) {}

  terms(old: Term, next: Term): Outcome {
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
    const [old, next] = [partsOf(this.old, pair.old), partsOf(this.next, pair.next)];
    if (!isSameList([...old.keys()], [...next.keys()])) links.mismatch = "text";
    for (const [label, term] of old) {
      const other = next.get(label);
      if (other) this.link(term, other, links);
    }
    return links;
  }

  private link(old: Term, next: Term, links: Links): void {
    const note = (mismatch: Mismatch): void => {
      if (links.mismatch !== "text" && links.mismatch !== "traded") links.mismatch = mismatch;
    };
    // Constants stay as they are if they can, so that a change is traced to the one that it was made in.
    if (!isAligned(old, next)) [old, next] = [expand(this.old, old), expand(this.next, next)];
    if (!isAligned(old, next)) return note(differingAtoms(old, next).some(isOfModule) ? "module" : "text");
    old.forEach((atom, index) => {
      const mismatch = this.linkAtoms(atom, next[index] ?? atom, links);
      if (mismatch) note(mismatch);
    });
  }

  private linkAtoms(old: Atom, next: Atom, links: Links): Mismatch | undefined {
    const word =
      typeof old === "string"
        ? old
        : old.kind === "foreign"
          ? old.path
          : old.kind === "member"
            ? old.name
            : "";
    if (!this.isSame && reflection.test(word)) links.guesses.push(this.named(undefined));
    if (typeof old === "string" || typeof next === "string") return undefined;
    if (old.kind === "declaration" && next.kind === "declaration") {
      links.pairs.push(this.pair(old.declaration, next.declaration));
    } else if (old.kind === "container" && next.kind === "container") {
      if (this.isSame) return this.isSame(old.container, next.container) ? undefined : "text";
      links.pairs.push(this.pair(old.container, next.container));
    } else if (old.kind === "parameters" && next.kind === "parameters") {
      if (movedNames(old.names, next.names).length > 0) return "traded";
    } else if (old.kind === "symbol" && next.kind === "symbol") {
      if (!this.isSame && old.name !== next.name) return "text";
    } else if (old.kind === "member" && next.kind === "member" && !this.isSame) {
      const [before, after] = [candidates(this.old, old), candidates(this.next, next)];
      if (before.length === after.length)
        before.forEach((each, index) => links.pairs.push(this.pair(each, after[index])));
      if (before.length === 0 || before.length !== after.length) links.guesses.push(this.named(old.name));
    }
    return undefined;
  }

  /** Stands for every declaration and default of one name, or of any name. */
  private named(name: string | undefined): Pair {
    return remember(this.namesakes, name, () => {
      const [old, next] = [this.old.declarations, this.next.declarations];
      const keys = [old, next].flatMap(({ byName, keys }) =>
        (name === undefined ? [...byName.values()].flat() : (byName.get(name) ?? []))
          .filter((part) => part.kind !== "field" || part.value)
          .map((part) => keys.get(part) ?? ""),
      );
      const pairs = [...new Set(keys)].map((key) => this.pair(old.byKey.get(key), next.byKey.get(key)));
      return { links: { pairs, guesses: [] } };
    });
  }
}

/** The names that are in both lists, at different places. */
export function movedNames(old: readonly string[], next: readonly string[]): string[] {
  return old.filter(
    (name, index) => !/^(_|arg\d+_*)$/.test(name) && next.includes(name) && next[index] !== name,
  );
}

export function isSameList(old: readonly string[], next: readonly string[]): boolean {
  return old.length === next.length && old.every((item, index) => item === next[index]);
}

function isAligned(old: Term, next: Term): boolean {
  return old.length === next.length && old.every((atom, index) => isAlike(atom, next[index]));
}

function isAlike(old: Atom | undefined, next: Atom | undefined): boolean {
  if (typeof old !== "object" || typeof next !== "object") return old === next;
  return old.kind === next.kind && labelOf(old) === labelOf(next);
}

/** What must be equal before two references of one kind are worth following. */
function labelOf(reference: Reference): string {
  switch (reference.kind) {
    case "declaration":
      return reference.declaration.kind;
    case "foreign":
      return `${reference.module}\0${reference.path}`;
    case "member":
      return reference.name;
    case "errors":
      return reference.names.join("\0");
    case "asset":
      return reference.contents.toString("latin1");
    default:
      return "";
  }
}

function differingAtoms(old: Term, next: Term): Atom[] {
  const most = Math.min(old.length, next.length);
  let [start, end] = [0, 0];
  while (start < most && isAlike(old[start], next[start])) start++;
  while (start + end < most && isAlike(old.at(-1 - end), next.at(-1 - end))) end++;
  const [removed = [], added = []] = [old, next].map((term) => term.slice(start, term.length - end));
  // A `?` or `*` that comes or goes makes another type, whatever the module says.
  return removed.length === 0 || added.length === 0 ? [] : [...removed, ...added];
}

export function isOfModule(atom: Atom): atom is Reference & { kind: "foreign" } {
  return typeof atom === "object" && atom.kind === "foreign" && !["", "std", "builtin"].includes(atom.module);
}
