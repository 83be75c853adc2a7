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
  /** The line of the probe's root file that led to it. */
  readonly probeLine?: number;
}

/** Sorts the compiler's output into the probe's answers and real errors. */
export function readMessages(
  output: string,
  isProbeRoot: (path: string) => boolean,
): { reports: Report[]; errors: CompileError[] } {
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
    const places = [...block.matchAll(/^(?: {4}.*?: )?(\S.*?):(\d+):\d+(?::|$)/gm)];
    const line = places.find((place) => isProbeRoot(place[1] ?? ""))?.[2];
    errors.push({
      message,
      text: block.replace(/^referenced by:\n(?: {4}.*\n?)*/m, "").trimEnd(),
      probeLine: line ? Number(line) : undefined,
    });
  }
  return { reports, errors };
}

function unescape(word: string): string {
  return word.replace(/%([0-9a-f]{2})/g, (_, byte: string) => String.fromCharCode(parseInt(byte, 16)));
}
