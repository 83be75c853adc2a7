/** One answer of the probe. */
export interface Report {
  readonly kind: string;
  readonly subject: number;
  readonly words: readonly string[];
}

export interface CompileError {
  readonly message: string;
  /** The error with its notes, as the compiler printed it. */
  readonly text: string;
  /** Where it is, the places that its notes name, and then each reference that led the compiler there. */
  readonly places: readonly Place[];
}

export interface Place {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  /** For a reference, the name of the declaration that makes it. */
  readonly referrer: string | undefined;
}

/** Sorts the compiler's output into the probe's answers and real errors. */
export function readMessages(output: string): { reports: Report[]; errors: CompileError[] } {
  const reports: Report[] = [];
  const errors: CompileError[] = [];
  for (const block of output.replaceAll("\r\n", "\n").split(/^(?=(?:\S.*:\d+:\d+: )?error: )/m)) {
    const message = /^(?:\S.*?:\d+:\d+: )?error: (.*)/.exec(block)?.[1];
    if (message === undefined) continue;
    if (message.startsWith("apigen-report ")) {
      const [, kind = "", subject, ...words] = message.split(" ").filter((word) => word !== "");
      reports.push({ kind, subject: Number(subject), words: words.map(unescape) });
      continue;
    }
    const places = [...block.matchAll(/^(?: {4}(.*?): )?(\S.*?):(\d+):(\d+)(?::|$)/gm)].map(
      ([, referrer, path = "", line, column]) => ({
        path,
        line: Number(line),
        column: Number(column),
        referrer,
      }),
    );
    errors.push({
      message,
      text: block.replace(/^referenced by:\n(?: {4}.*\n?)*/m, "").trimEnd(),
      places,
    });
  }
  return { reports, errors };
}

function unescape(word: string): string {
  return word.replace(/%([0-9a-f]{2})/g, (_, byte: string) => String.fromCharCode(parseInt(byte, 16)));
}

export function missingModuleIn({ message }: { message: string }): string | undefined {
  return /^no module named '(.*)' available/.exec(message)?.[1];
}
