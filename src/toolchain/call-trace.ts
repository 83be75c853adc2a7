// Finds every function that fails to compile, and its callers, in one run of the compiler.
//
// The compiler reports a broken function once, with only one of the references that lead to it. It says nothing about
// code that needs a broken constant or type. The probe therefore compiles a copy of the library in which each
// function logs its start and its end, and each call logs itself. A function that starts and never ends has an error.
import { append } from "../base/collections.js";
import { type Edit, insert, surround } from "../emit/edits.js";
import type { ExtraEdits } from "../emit/lowered.js";
import { mustBeCarried } from "../model/markers/offers.js";
import type { Plan } from "../model/plan/plan.js";
import type { File } from "../syntax/file.js";
import { conventionOf } from "../syntax/queries.js";
import type { Fn } from "../syntax/tree.js";
import { codeDeclarations } from "../model/uses/dependents.js";
import { type LogLine, withoutPointer } from "./messages.js";
import type { Reference, Target } from "./references.js";

export interface Traced {
  /** The functions whose own body does not compile. */
  readonly unfinished: ReadonlySet<Fn>;
  readonly calls: readonly (readonly [caller: Fn, target: Target])[];
}

export class CallTrace {
  private readonly functions: readonly Fn[];

  constructor(
    plan: Plan,
    /** The references that are to log themselves. */
    private readonly references: readonly Reference[],
  ) {
    this.functions = codeDeclarations(plan.library).filter(
      (each): each is Fn =>
        each.kind === "function" && !mustBeCarried(each) && conventionOf(each) !== "naked",
    );
  }

  edits(): ExtraEdits {
    const edits = new Map<File, Edit[]>();
    const add = (file: File, more: Edit[]): void => more.forEach((edit) => append(edits, file, edit));
    this.functions.forEach(({ container, body }, id) => {
      // The condition is not known at compile time, so the compiler analyses the body and then, unless the body has
      // an error, the `else`.
      const start = ` if (@inComptime() or @compileLog(.apigen_start, ${id}, @This()) == {} and @returnAddress() != 0) {`;
      const end = `} else { @compileLog(.apigen_end, ${id}); unreachable; } `;
      if (body) add(container.file, [insert(body.start, start), { ...insert(body.end, end), closes: true }]);
    });
    this.references.forEach(({ file, node, receiver }, id) => {
      const type = receiver ? `@TypeOf(${file.text(receiver)})` : "void";
      add(
        file,
        surround(node, `(if (@import("root").apigenReference(${id}, ${type})) `, " else unreachable)"),
      );
    });
    return edits;
  }

  /**
   * The log lines of one function are consecutive. A generic function's lines come after another function's end,
   * unless the generic function is inlined.
   */
  read(log: readonly LogLine[]): Traced {
    const methods = new Map<string, Fn>();
    const open: Fn[] = [];
    const unfinished = new Set<Fn>();
    const met: [Fn, Reference, string][] = [];
    for (const { kind, values } of log) {
      const [id, type = ""] = [Number(values[0]), values[1]];
      const [logged, reference, caller] = [this.functions[id], this.references[id], open.at(-1)];
      if (kind === "start" && logged) {
        open.push(logged);
        unfinished.add(logged);
        methods.set(`${type} ${logged.name}`, logged);
      } else if (kind === "end" && logged) {
        open.length = Math.max(0, open.lastIndexOf(logged));
        unfinished.delete(logged);
      } else if (kind === "reference" && reference && caller) met.push([caller, reference, type]);
    }
    const calls = met.flatMap(([caller, { target, receiver }, type]) => {
      const callee = receiver ? methods.get(`${withoutPointer(type)} ${target as string}`) : target;
      return callee ? [[caller, callee] as const] : [];
    });
    return { unfinished, calls };
  }
}
