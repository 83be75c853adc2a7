// Prints diagnostics in the Zig compiler's format: the place and the message, then the source line and a caret.
import type { Diagnostic, Note } from "../base/diagnostic.js";
import { endProgress } from "../base/progress.js";

const colours = { error: "1;31", warning: "1;33", note: "1;36", bold: "1", caret: "32" } as const;
const widestLine = 200;

type Paint = (colour: keyof typeof colours, text: string) => string;

/** Escapes control characters, so that text from a user's files cannot send commands to the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) =>
    control === "\t" ? " " : `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  endProgress();
  if (diagnostics.length === 0) return;
  const hasColour = process.stderr.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  process.stderr.write(formatDiagnostics(diagnostics, hasColour));
}

export function formatDiagnostics(diagnostics: readonly Diagnostic[], hasColour: boolean): string {
  const paint: Paint = (colour, text) => (hasColour ? `\x1b[${colours[colour]}m${text}\x1b[0m` : text);
  const lines = diagnostics.flatMap((diagnostic) => [
    ...format(
      diagnostic.severity,
      { ...diagnostic, message: `${diagnostic.message} [${diagnostic.id}]` },
      paint,
    ),
    ...(diagnostic.output ? diagnostic.output.split("\n").map((line) => `    ${printable(line)}`) : []),
    ...diagnostic.notes.flatMap((note) => format("note", note, paint)),
  ]);
  return lines.map((line) => `${line}\n`).join("");
}

function format(label: "error" | "warning" | "note", { message, location }: Note, paint: Paint): string[] {
  const heading = `${paint(label, `${label}:`)} ${paint("bold", printable(message))}`;
  if (!location) return [heading];
  const place = paint("bold", `${printable(location.file)}:${location.line}:${location.column}:`);
  const before = Buffer.from(location.sourceLine).toString("utf8", 0, location.column - 1);
  const skipped = Math.max(0, before.length - widestLine / 2);
  const shown = printable(location.sourceLine.slice(skipped, skipped + widestLine));
  return [
    `${place} ${heading}`,
    shown,
    " ".repeat([...printable(before.slice(skipped))].length) + paint("caret", "^"),
  ];
}
