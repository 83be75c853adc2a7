// The text of one source file, and the conversion from a byte offset to the line and column of a diagnostic.
import { fromBytes } from "../base/bytes.js";
import { countWhile } from "../base/collections.js";
import { type Diagnostic, type Note, problem, Refusal } from "../base/diagnostic.js";

export interface Origin {
  /** From the root file's folder, with `/` between folders. */
  readonly path: string;
  readonly displayPath: string;
  /** The absolute path of the folder of its module's root file, starting with `/`. */
  readonly rootFolder: string;
  /** In an included module, the `@NAME/` that `path` starts with. */
  readonly moduleFolder?: string;
  /** The named imports that lead to files of the same library, with their paths. */
  readonly moduleImports?: ReadonlyMap<string, string>;
}

/** The bytes of a source from `start` up to, but not including, `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** One file's text, with `\n` line ends and no byte-order mark. */
export class Source {
  private lineStarts: number[] | undefined;

  private constructor(
    readonly origin: Origin,
    readonly text: string,
  ) {}

  get path(): string {
    return this.origin.path;
  }

  static decode(origin: Origin, contents: Buffer): Source {
    const wide = wideEncoding(contents);
    if (wide) {
      const note = { message: "save it as UTF-8" };
      const empty = new Source(origin, "");
      throw new Refusal([empty.error(0, "encoding", `this file is ${wide}, which Zig does not read`, note)]);
    }
    const start = contents.toString("latin1", 0, 3) === "\xef\xbb\xbf" ? 3 : 0;
    return new Source(origin, contents.toString("latin1", start).replaceAll("\r\n", "\n"));
  }

  private get starts(): number[] {
    return (this.lineStarts ??= [0, ...Array.from(this.text.matchAll(/\n/g), (end) => end.index + 1)]);
  }

  /** Lines and columns count from 1. */
  offsetOf(line: number, column: number): number {
    return (this.starts[line - 1] ?? this.text.length) + column - 1;
  }

  note(offset: number, message: string): Note {
    const { starts } = this;
    const line = countWhile(starts.length, (index) => (starts[index] ?? 0) <= offset) - 1;
    const start = starts[line] ?? 0;
    const sourceLine = fromBytes(this.text.slice(start, (starts[line + 1] ?? this.text.length + 1) - 1));
    const location = {
      file: this.origin.displayPath,
      line: line + 1,
      column: offset - start + 1,
      sourceLine,
    };
    return { message: fromBytes(message), location };
  }

  error(offset: number, id: string, message: string, ...notes: Note[]): Diagnostic {
    return problem(id, this.note(offset, message), ...notes);
  }

  /** The spaces at the start of the line that `offset` is on. */
  indentAt(offset: number): string {
    const start = offset === 0 ? 0 : this.text.lastIndexOf("\n", offset - 1) + 1;
    let end = start;
    while (this.text[end] === " " || this.text[end] === "\t") end++;
    return this.text.slice(start, end);
  }
}

function wideEncoding(contents: Buffer): string | undefined {
  const head = contents.toString("hex", 0, 4);
  if (/^(fffe0000|0000feff)/.test(head)) return "UTF-32";
  return /^(fffe|feff|(?!00)..00(?!00)..00|00(?!00)..00(?!00)..)/.test(head) ? "UTF-16" : undefined;
}
