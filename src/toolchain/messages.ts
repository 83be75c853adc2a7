// Parses what the compiler prints. The compiler's wording can change with any Zig release, so no other TypeScript
// file may depend on it.
import { unescape } from "../base/bytes.js";

/** One answer of the probe. */
export interface Report {
  readonly kind: string;
  readonly subject: number;
  readonly words: readonly string[];
}

/** A line of the compile log such as `@compileLog(.apigen_KIND, 1, T)`. */
export interface LogLine {
  readonly kind: string;
  readonly values: readonly string[];
}

/** An error, or a note on one. */
export interface Remark {
  readonly message: string;
  readonly place?: Place;
  /** The lines below the message. The last two may quote the source. */
  readonly excerpt: readonly string[];
}

export interface CompileError extends Remark {
  readonly notes: readonly Remark[];
  /** The references that led the compiler to the error, innermost first. */
  readonly references: readonly Reference[];
}

export interface Place {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

export interface Reference extends Place {
  /**
   * The name of the declaration that makes the reference. An instance of a generic function has a suffix on its name.
   */
  readonly referrer: string;
  /** Whether the referrer is a function that ran at compile time, or was inlined. */
  readonly isInlined: boolean;
}

export interface Messages {
  readonly reports: readonly Report[];
  readonly errors: readonly CompileError[];
  readonly log: readonly LogLine[];
}

/** Sorts the compiler's output into the probe's answers and real errors. */
export function readMessages(output: string): Messages {
  const [messages = "", log = ""] = output.replaceAll("\r\n", "\n").split(/^Compile Log Output:$/m);
  const reports: Report[] = [];
  const errors: CompileError[] = [];
  for (const block of messages.split(/^(?=(?:\S.*:\d+:\d+: )?error: )/m)) {
    const message = /^(?:\S.*?:\d+:\d+: )?error: (.*)/.exec(block)?.[1];
    if (message?.startsWith("apigen-report ")) {
      const [, kind = "", subject, ...words] = message.split(" ").filter((word) => word !== "");
      reports.push({ kind, subject: Number(subject), words: words.map(unescape) });
    } else if (message !== undefined) errors.push(readError(block));
  }
  const lines = log.matchAll(/^@as\(.*?, \.apigen_(\w+)\), @as\(\w+, (.*)\)$/gm);
  return {
    reports,
    errors,
    log: Array.from(lines, ([, kind = "", values = ""]) => ({
      kind,
      values: values.split(/\), @as\(\w+, /),
    })),
  };
}

function readError(block: string): CompileError {
  const trace = /^referenced by:\n(?: {4}.*\n?)*/m;
  const [first, ...notes] = block
    .replace(trace, "")
    .split(/^(?=(?:\S.*:\d+:\d+: | *)note: )/m)
    .map((part): Remark => {
      const [heading = "", ...excerpt] = part.trimEnd().split("\n");
      const [, path, line, column, message = ""] =
        /^(?:(\S.*?):(\d+):(\d+): | *)(?:error|note): (.*)/.exec(heading) ?? [];
      const place = path === undefined ? undefined : { path, line: Number(line), column: Number(column) };
      return { message, place, excerpt };
    });
  const references = Array.from(
    (trace.exec(block)?.[0] ?? "").matchAll(/^ {4}(.*?)( \[inlined\])?: (\S.*?):(\d+):(\d+)$/gm),
    ([, referrer = "", inlined, path = "", line, column]) => ({
      path,
      line: Number(line),
      column: Number(column),
      referrer,
      isInlined: inlined !== undefined,
    }),
  );
  return { message: "", excerpt: [], ...first, notes, references };
}

export function hasReports(output: string): boolean {
  return output.includes("apigen-report");
}

/** Drops the last two lines of an excerpt if they are a line of source and the caret below it. */
export function withoutQuotedSource(excerpt: readonly string[]): readonly string[] {
  return /^ *~*\^~*$/.test(excerpt.at(-1) ?? "") ? excerpt.slice(0, -2) : excerpt;
}

export function missingModuleIn({ message }: { message: string }): string | undefined {
  return /^no module named '(.*)' available/.exec(message)?.[1];
}

/** The library that an `extern` names, which the compiler refuses where code is not position-independent. */
export function dynamicLibraryIn({ message }: { message: string }): string | undefined {
  return /^dependency on dynamic library ['"](.*?)['"]/.exec(message)?.[1];
}

/** An error in how the compiler was called, which says nothing about the function that met it. */
export function isSetupError({ message }: { message: string }): boolean {
  return /C import failed|libc headers not available/.test(message);
}

/** Whether a note points at the call through which the compiler came to an error. */
export function isCallNote({ message }: Remark): boolean {
  return /^(called (at comptime|inline|from)|generic function instantiated) here/.test(message);
}

/** The symbols that a link lacked. Every linker that Zig uses has this wording. */
export function undefinedSymbolsIn(output: string): string[] {
  return Array.from(output.matchAll(/error: .*?undefined symbol: (\S+)/g), ([, name = ""]) => name);
}

/** Removes the numbered suffixes from names that the compiler makes up, since the numbers change from run to run. */
export function withoutCounters(text: string): string {
  return text.replace(/__(anon|struct|enum|union|opaque)_\d+/g, "");
}

/** Whether a type's name has a part that the compiler made up, such as `lib.f__struct_123`. */
export function mentionsAnonymousType(typeName: string): boolean {
  return /__(struct|union|enum|opaque)_\d+/.test(typeName);
}

/** The words of a type's name without their namespaces: `geometry.Pair(f32)` gives `Pair` and `f32`. */
export function unqualifiedWordsIn(typeName: string): string[] {
  return typeName.replace(/[^.(),]*\./g, "").match(/\w+/g) ?? [];
}

/** The type that `x.f()` looks for `f` in, from the name of the type of `x`. */
export function withoutPointer(typeName: string): string {
  return typeName.replace(/^\*(?:(?:const|volatile|allowzero|align\(.*?\)) )*/, "");
}

export function libraryFolderIn(zigEnv: string): string | undefined {
  return /\.lib_dir = (".*"),/.exec(zigEnv)?.[1];
}
