// Works out which functions lead to a compile error. The compiler reports each error once, however many functions
// lead to it, so one run of the probe does not show them all. `BrokenCode` collects evidence over several runs, and
// chooses the edits that make the next run show more: call tracing (`call-trace.ts`), and inlining of generic
// functions.
import { append, remember } from "../base/collections.js";
import { type Edit, insert } from "../emit/edits.js";
import type { ExtraEdits } from "../emit/lowered.js";
import { mustBeCarried } from "../model/markers/offers.js";
import type { Plan } from "../model/plan/plan.js";
import type { File } from "../syntax/file.js";
import { type Container, containersIn, type Declaration, type Fn, type Member } from "../syntax/tree.js";
import { memberOf, nodeAt } from "../syntax/walk.js";
import { CallTrace } from "./call-trace.js";
import { causeFinder, declarationsOnWay, memberAt } from "./causes.js";
import { dependentsOf } from "../model/uses/dependents.js";
import type { ProbeError, Step } from "./errors.js";
import type { ProbeResult } from "./probe-run.js";
import { type Reference, referencesIn, type Target } from "./references.js";
import { isLarge, joinEdits } from "./short-cuts.js";

/** What is known not to compile, for one target and mode. */
export class BrokenCode {
  /** The declarations that may lead to an error, going by names. */
  suspects: ReadonlySet<Declaration> = new Set();
  /** Any use of one of these at run time is an error. */
  private readonly broken = new Map<Target, ProbeError>();
  private readonly unnameable = new Map<Container, ProbeError>();
  private readonly callers = new Map<Target, Fn[]>();
  /**
   * The identities of the errors seen so far. Dropping a question brings no new error, so a new one may come from the
   * edits.
   */
  private readonly known = new Set<string>();
  /** Generic functions with a broken instance. Made `inline`, each is compiled anew for each caller. */
  private readonly generics = new Set<Fn>();
  private readonly references = new Map<Fn, Reference[]>();
  private readonly allowed = { inlining: true, tracing: true };
  private isInlining = false;
  private trace: CallTrace | undefined;
  private runsWithErrors = 0;

  constructor(
    private readonly plan: Plan,
    /** Whether even the first run is traced. */
    private readonly expectsErrors: boolean,
  ) {}

  /** The error that a declaration is known to lead to. */
  errorOf(declaration: Declaration): ProbeError | undefined {
    return this.broken.get(declaration);
  }

  /** The error that any mention of the container causes, if there is one. */
  errorOfNaming(container: Container): ProbeError | undefined {
    return this.unnameable.get(container);
  }

  /** The edits for the next run. */
  edits(): ExtraEdits {
    const traces = this.allowed.tracing && (this.expectsErrors || this.runsWithErrors > 0);
    this.trace = traces ? new CallTrace(this.plan, this.referencesToTrace()) : undefined;
    const inlined = new Map<File, Edit[]>();
    for (const { container, keywords, start } of this.isInlining ? this.generics : [])
      append(inlined, container.file, insert(keywords.at(-1)?.start ?? start, "inline "));
    return joinEdits(this.trace?.edits() ?? new Map(), inlined);
  }

  /**
   * Learns from a run that was made with the last `edits()`. Returns false if the edits may have changed the run's
   * result.
   */
  learn({ errors, reports, log }: ProbeResult): boolean {
    const { trace, isInlining } = this;
    this.isInlining = false;
    const isCausedByEdits = ({ identity, subject }: ProbeError): boolean =>
      this.runsWithErrors > 0 &&
      !this.known.has(identity) &&
      subject !== undefined &&
      "ask" in subject &&
      (subject.ask === "survey" || subject.ask === "errors");
    if ((trace || isInlining) && (reports.length === 0 || errors.some(isCausedByEdits))) {
      this.allowed[isInlining ? "inlining" : "tracing"] = false;
      return false;
    }
    // Arguments that are known at compile time can rule out the branch with the error.
    if (errors.length === 0) return !isInlining;

    this.runsWithErrors++;
    const causeOf = causeFinder(this.plan, errors);
    const { unfinished, calls } = trace?.read(log) ?? { unfinished: [], calls: [] };
    for (const [caller, target] of calls) append(this.callers, target, caller);
    for (const error of errors) {
      this.known.add(error.identity);
      error.way.forEach((step, index) => this.noteBroken(step, error.way[index - 1], error));
    }
    for (const each of unfinished)
      if (!this.broken.has(each)) this.broken.set(each, causeOf(each) as ProbeError);
    for (const [target, error] of this.broken)
      for (const caller of this.callers.get(target) ?? []) remember(this.broken, caller, () => error);

    const onTheWay = errors.flatMap((error) => declarationsOnWay(this.plan, error));
    const certain = [...this.broken.keys()].filter((target) => typeof target !== "string");
    this.suspects = dependentsOf(this.plan.library, [...this.suspects, ...onTheWay, ...certain]);
    return true;
  }

  /**
   * Learns from one step on the way to an error. `inner` is the step nearer to the error, in the code that `step`
   * refers to.
   */
  private noteBroken({ spot, isInlined }: Step, inner: Step | undefined, error: ProbeError): void {
    const holder = spot && memberAt(this.plan, spot);
    if (!spot || !holder || isInlined) return;
    if (isAnalysedWithContainer(holder)) {
      for (const container of containersIn(holder.container)) {
        remember(this.unnameable, container, () => error);
        for (const declaration of container.declarations.values())
          remember(this.broken, declaration, () => error);
      }
    }
    const node = nodeAt(holder, spot.offset);
    const isOwn = memberOf(node) === holder;
    if (isOwn && (holder.kind === "constant" || (holder.kind === "function" && !mustBeCarried(holder))))
      remember(this.broken, holder, () => error);
    if (holder.kind !== "function" || node.kind !== "call" || !inner) return;

    const calleeHolder = inner.spot && memberAt(this.plan, inner.spot);
    const callee = inner.spot && calleeHolder && memberOf(nodeAt(calleeHolder, inner.spot.offset));
    if (callee?.kind === "function" && calleeHolder?.kind === "function" && mustBeCarried(calleeHolder)) {
      if (!canBeInline(callee) || this.generics.has(callee)) return;
      this.generics.add(callee);
      this.isInlining = this.allowed.inlining;
    }
    // The other instances of a generic function of another module may work.
    const { target, receiver } = this.referencesOf(holder).find((each) => each.node === node) ?? {};
    if (typeof target === "string" && !receiver && inner.referrer === nameOf(target))
      remember(this.broken, target, () => error);
  }

  /**
   * Parsing a body is slow. With many suspects, the first traces cover only the functions that name something known
   * to be broken.
   */
  private referencesToTrace(): Reference[] {
    const looksFar = this.runsWithErrors > 1 || !isLarge([...this.suspects]);
    const wanted = new Set<Target>([...this.broken.keys(), ...(looksFar ? this.suspects : [])]);
    const names = new Set(Array.from(wanted, nameOf));
    const foreign = [...this.broken.keys()].filter((target) => typeof target === "string");
    const holders =
      foreign.length > 0 ? this.plan.library.containers.flatMap(({ members }) => members) : this.suspects;
    return [...holders]
      .filter((holder): holder is Fn => holder.kind === "function" && !this.broken.has(holder))
      .filter(
        (holder) => holder.body && holder.container.file.wordsIn(holder.body).some((word) => names.has(word)),
      )
      .flatMap((holder) => this.referencesOf(holder))
      .filter(({ target, receiver }) => (receiver ? names.has(nameOf(target)) : wanted.has(target)));
  }

  private referencesOf(holder: Fn): Reference[] {
    return remember(this.references, holder, () => referencesIn(this.plan, holder));
  }
}

/**
 * The compiler analyses `comptime` blocks and exports with their container, so an error there breaks all code that
 * names the container.
 */
function isAnalysedWithContainer(member: Member): boolean {
  return member.kind === "comptime" || ("modifiers" in member && member.modifiers.includes("export"));
}

function nameOf(target: Target): string {
  return typeof target === "string" ? target.slice(target.lastIndexOf(".") + 1) : target.name;
}

/** Beside another modifier or a calling convention, `inline` would make the whole file an error. */
function canBeInline({ modifiers, attributes }: Fn): boolean {
  return attributes.length === 0 && modifiers.every((modifier) => modifier === "pub");
}
