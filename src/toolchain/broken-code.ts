// The compiler reports a broken function once, with one of the references that lead to it. To find the others
// in a single run, the next probe compiles a copy of the library in which each is an error of its own.
import { append, remember } from "../base/collections.js";
import { type Edit, insert, replace } from "../emit/edits.js";
import type { ExtraEdits } from "../emit/lowered.js";
import { mustBeCarried } from "../model/markers/offers.js";
import type { Plan } from "../model/plan/plan.js";
import type { File } from "../syntax/file.js";
import { lastNameOf } from "../syntax/queries.js";
import type { Declaration, Fn } from "../syntax/tree.js";
import { lastWordOf, nodeAt, nodesIn } from "../syntax/walk.js";
import { declarationAt } from "./causes.js";
import type { Place } from "./messages.js";
import type { ProbeError } from "./probe-run.js";
import { type Reference, referencesIn } from "./references.js";

/** What is known not to compile, for one target and mode. */
export class BrokenCode {
  /** Any use of one of these at run time is an error. */
  private readonly broken = new Map<Reference["target"], ProbeError>();
  /** The names of generic functions with a broken instance. Made `inline`, each is compiled anew for each caller. */
  private readonly generics = new Set<string>();
  private readonly messages = new Set<string>();
  /** The references that were made errors, by the number in each one's message. */
  private readonly planted: { reference: Reference; cause: ProbeError }[] = [];
  /** References in functions that also run at compile time, where the callee may work. */
  private readonly spared = new Set<Reference>();
  private readonly references = new Map<Fn, Reference[]>();
  private inlinesGenerics = true;

  constructor(
    private readonly plan: Plan,
    /** Only errors with such a message count. */
    private readonly counts: RegExp = /^/,
  ) {}

  /** The error that a declaration is known to lead to. */
  errorOf(declaration: Declaration): ProbeError | undefined {
    return this.broken.get(declaration);
  }

  /** How many declarations are known to be broken. */
  get size(): number {
    return this.broken.size + this.generics.size;
  }

  /** Inlining can also hide errors, so the answers of such a run are not final. */
  get isInlining(): boolean {
    return this.generics.size > 0;
  }

  /**
   * Learns from a run's errors, and returns them as the unedited library would give them.
   * Returns nothing if the edits spoilt the run, which must then be repeated.
   */
  learn(errors: readonly ProbeError[]): ProbeError[] | undefined {
    const plantedFor = ({ message }: ProbeError): BrokenCode["planted"][number] | undefined =>
      this.planted[Number(/'apigen broken (\d+)'/.exec(message)?.[1])];
    const spoilt = errors.flatMap((error) =>
      error.text.includes("note: called at comptime") ? (plantedFor(error) ?? []) : [],
    );
    for (const { reference } of spoilt) this.spared.add(reference);
    if (spoilt.length > 0) return undefined;

    const wasInlining = this.isInlining;
    const real = errors
      .map((error) => {
        const cause = plantedFor(error)?.cause;
        return cause ? { ...error, message: cause.message, text: cause.text } : error;
      })
      // Inlining can cause errors of its own, as in a function that calls itself.
      .filter(({ message }) => (wasInlining ? this.messages.has(message) : this.counts.test(message)));
    if (real.length === 0 && errors.length > 0 && wasInlining) this.inlinesGenerics = false;

    const inlined = this.generics.size;
    for (const error of real) {
      this.messages.add(error.message);
      error.references.forEach((place, index) => this.mark(place, error.references[index - 1], error));
    }
    if (this.generics.size === inlined) this.generics.clear();
    return wasInlining && real.length === 0 ? undefined : real;
  }

  edits(): ExtraEdits {
    const edits = new Map<File, Edit[]>();
    // Reading a function's references is slow, so a search of its text comes first.
    const names = [...new Set([...this.generics, ...Array.from(this.broken.keys(), nameOf)])];
    for (const { file, declarations } of this.plan.library.containers) {
      for (const holder of declarations.values()) {
        if (holder.kind !== "function" || !names.some((name) => file.text(holder).includes(name))) continue;
        for (const edit of [...this.plant(holder), ...this.inline(holder)]) append(edits, file, edit);
      }
    }
    return edits;
  }

  private plant(holder: Fn): Edit[] {
    return this.referencesOf(holder).flatMap((reference) => {
      const cause = this.broken.get(reference.target);
      if (!cause || this.spared.has(reference)) return [];
      const name = `"apigen broken ${this.planted.push({ reference, cause }) - 1}"`;
      const missing = reference.node.kind === "access" ? `@${name}` : `@field(struct {}, ${name})`;
      return replace(lastWordOf(reference.node), missing);
    });
  }

  /** A generic function, and the methods of the types that it returns. */
  private inline(holder: Fn): Edit[] {
    if (!this.isInlining || !mustBeCarried(holder)) return [];
    return functionsIn(holder)
      .filter((each) => this.generics.has(each.name) && canBeInline(each))
      .map(({ keywords, start }) => insert(keywords.at(-1)?.start ?? start, "inline "));
  }

  private referencesOf(holder: Fn): Reference[] {
    return remember(this.references, holder, () => referencesIn(this.plan, holder));
  }

  /** Learns from one reference on the way to an error. `inner` is the next, inside what it refers to. */
  private mark(place: Place, inner: Place | undefined, error: ProbeError): void {
    const holder = declarationAt(this.plan, place);
    if (holder?.kind !== "function") return;

    // The compiler points at a name, at the dot before it, or at the bracket of its call.
    const pointedAt = nodeAt(holder, holder.container.file.source.offsetOf(place.line, place.column));
    const isCall = pointedAt.kind === "call";
    const node = isCall ? pointedAt.callee : pointedAt;
    const target = this.referencesOf(holder).find((reference) => reference.node === node)?.target;
    const name = lastNameOf(node) ?? "";
    if (
      target === undefined ||
      (typeof target !== "string" && target.kind === "function" && isGeneric(target))
    ) {
      if (isCall && this.inlinesGenerics && this.hasGeneric(name)) this.generics.add(name);
      return;
    }
    // The trace gives an instance of a generic function a suffix, and its other instances may work.
    const isWhole = typeof target === "string" ? inner?.referrer === name : target.kind === "function";
    if (!isCall || isWhole) remember(this.broken, target, () => error);
  }

  private hasGeneric(name: string): boolean {
    const holders = this.plan.library.containers.flatMap(({ declarations }) => [...declarations.values()]);
    return holders.some(
      (holder) =>
        holder.kind === "function" &&
        holder.container.file.text(holder).includes(name) &&
        isGeneric(holder) &&
        functionsIn(holder).some((each) => each.name === name),
    );
  }
}

/** A function, and those of the containers inside it. */
function functionsIn(holder: Fn): Fn[] {
  return nodesIn(holder).filter((node) => node.kind === "function");
}

function nameOf(target: Reference["target"]): string {
  return typeof target === "string" ? target.slice(target.lastIndexOf(".") + 1) : target.name;
}

/** Beside another modifier or a calling convention, `inline` would make the whole file an error. */
function canBeInline({ modifiers, attributes }: Fn): boolean {
  return attributes.length === 0 && modifiers.every((modifier) => modifier === "pub");
}

function isGeneric(declaration: Fn): boolean {
  return declaration.body !== undefined && mustBeCarried(declaration);
}
