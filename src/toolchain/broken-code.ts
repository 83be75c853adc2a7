// The compiler reports a broken function once, with one of the references that lead to it. To find the others
// in a single run, the next probe compiles a copy of the library in which each is an error of its own.
import { append } from "../base/collections.js";
import { type Edit, insert, replaceToken } from "../emit/edits.js";
import type { ExtraEdits } from "../emit/lowered.js";
import { mustBeCarried } from "../model/offers.js";
import type { Plan } from "../model/plan.js";
import type { Use } from "../model/uses.js";
import type { Tokens } from "../syntax/tokens.js";
import { containersIn, type Declaration, type Fn } from "../syntax/tree.js";
import type { Place } from "./messages.js";
import type { ProbeError } from "./probe-run.js";

type Reference = Use & { kind: "declaration" };

/** What is known not to compile, for one target and mode. */
export class BrokenCode {
  /** Any use of one of these at run time is an error. */
  private readonly broken = new Map<Declaration, ProbeError>();
  /** One instance of each is broken. Made `inline`, it is compiled anew for each caller. */
  private readonly generics = new Set<Fn>();
  private readonly messages = new Set<string>();
  private readonly causes: ProbeError[] = [];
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

  /** Learns from a run's errors, and returns them as the unedited library would give them. */
  learn(errors: readonly ProbeError[]): ProbeError[] {
    const real = errors
      .map((error) => {
        const cause = this.causes[Number(/'apigen broken (\d+)'/.exec(error.message)?.[1])];
        return cause ? { ...error, message: cause.message, text: cause.text } : error;
      })
      // Inlining can cause errors of its own, as in a function that calls itself.
      .filter(({ message }) => (this.isInlining ? this.messages.has(message) : this.counts.test(message)));
    if (real.length === 0) {
      this.generics.clear();
      this.inlinesGenerics = false;
    }
    for (const error of real) {
      this.messages.add(error.message);
      for (const place of error.references) this.mark(this.referenceAt(place), error);
    }
    return real;
  }

  /** Whether the last run's errors may all have come from the edits. */
  get isInlining(): boolean {
    return this.generics.size > 0;
  }

  edits(): ExtraEdits {
    const edits = new Map<Tokens, Edit[]>();
    const names = [...new Set(Array.from(this.broken.keys(), ({ name }) => name))];
    for (const { tokens, declarations } of this.plan.library.containers) {
      for (const declaration of declarations.values()) {
        if (
          declaration.kind !== "function" ||
          !names.some((name) => tokens.slice(declaration.span).includes(name))
        )
          continue;
        for (const use of this.referencesIn(declaration)) {
          const cause = this.broken.get(use.target);
          if (!cause || tokens.name(use.token) !== use.target.name) continue;
          const name = `"apigen broken ${this.causes.push(cause) - 1}"`;
          const missing = tokens.kind(use.token - 1) === "." ? `@${name}` : `@field(struct {}, ${name})`;
          append(edits, tokens, replaceToken(tokens, use.token, missing));
        }
      }
    }
    for (const { container, nameToken } of this.generics)
      append(edits, container.tokens, insert(container.tokens.start(nameToken - 1), "inline "));
    return edits;
  }

  private mark(reference: Reference | undefined, error: ProbeError): void {
    const target = reference?.target;
    if (!target || this.broken.has(target)) return;
    if (target.kind !== "function" || !mustBeCarried(target)) this.broken.set(target, error);
    else if (this.inlinesGenerics && target.modifiers.every((word) => word === "pub"))
      this.generics.add(target);
  }

  /** The uses that make the compiler analyse their target: a call at run time, or a constant that is no type. */
  private referencesIn(declaration: Declaration): Reference[] {
    return this.plan.code.uses(declaration, "whole").filter((use): use is Reference => {
      if (use.kind !== "declaration" || use.isOptional) return false;
      if (use.target.kind === "function") return use.as === "call" && !use.isComptime;
      const isAlias = this.plan.code.names
        .of(use.target)
        .some(({ kind }) => kind === "type" || kind === "function");
      return use.as === "value" && use.target.kind === "constant" && !isAlias;
    });
  }

  /** The compiler points at a name, or at the sign before or after it. */
  private referenceAt({ path, line, column }: Place): Reference | undefined {
    const file = this.plan.library.files.get(path);
    if (!file) return undefined;
    const { tokens } = file;
    const offset = tokens.source.offsetOf(line, column);
    const holder = containersIn(file)
      .flatMap(({ declarations }) => [...declarations.values()])
      .findLast(({ span }) => tokens.start(span.first) <= offset && offset < tokens.end(span.end - 1));
    if (holder?.kind !== "function") return undefined;
    return this.referencesIn(holder).find(({ token, target }) => {
      const pointedAt = target.kind === "function" ? [token + 1] : [token, token - 1];
      return pointedAt.some(
        (each) => tokens.start(each) === offset && (each >= token || tokens.kind(each) === "."),
      );
    });
  }
}
