// Errors and warnings as values. `cli/print.ts` prints them, and `generate` returns them.
export interface Location {
  /** The path as the user would type it. */
  readonly file: string;
  readonly line: number;
  /** In bytes from 1, as Zig counts it. */
  readonly column: number;
  readonly sourceLine: string;
}

export interface Note {
  readonly message: string;
  readonly location?: Location;
}

export interface Diagnostic extends Note {
  readonly severity: "error" | "warning";
  /** Stays the same when the wording changes. */
  readonly id: string;
  readonly notes: readonly Note[];
  /** What the compiler printed, where that is the cause. */
  readonly output?: string;
}

export function problem(id: string, main: Note, ...notes: Note[]): Diagnostic {
  return { severity: "error", id, ...main, notes };
}

export function asWarning(diagnostic: Diagnostic): Diagnostic {
  return { ...diagnostic, severity: "warning" };
}

/** The input cannot be translated. Nothing has been written. */
export class Refusal extends Error {
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map((diagnostic) => diagnostic.message).join("\n"));
    this.name = "Refusal";
  }
}

/** The options make no sense, whatever the input. */
export class UsageError extends Error {
  override name = "UsageError";
}

export function refuseIfAny(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length > 0) throw new Refusal(diagnostics);
}

export function cannotRead(path: string, error: unknown, id: string = "cannot-read"): Refusal {
  return new Refusal([problem(id, { message: `cannot read \`${path}\`: ${systemReason(error)}` })]);
}

/** The operating system's reason, without the call and path that Node adds to it. */
export function systemReason(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}
