// `zig-apigen check`: generates in memory, and fails with a diff if the output folder differs. It writes nothing.
import { join, sep } from "node:path";
import { fromBytes, toBytes } from "../base/bytes.js";
import { type Note, problem, Refusal } from "../base/diagnostic.js";
import { settle } from "../options.js";
import { translate } from "../pipeline.js";
import { type Discrepancy, findDiscrepancies } from "../review/check.js";
import { unifiedDiff } from "../review/patch.js";
import { atMost, generatorFlags, generatorOptions, parseFlags } from "./arguments.js";
import { printable, printDiagnostics } from "./print.js";

const flags = { ...generatorFlags, "update-with": { type: "string" } } as const;

const states: Record<Discrepancy["kind"], string> = {
  changed: "differs",
  missing: "is missing",
  "left over": "is left over",
  stray: "is left over, and is not listed as generated: delete it or move it away",
};

const mostFilesNamed = 20;

export async function checkCommand(args: readonly string[]): Promise<number> {
  const { values, positionals } = parseFlags(args, flags);
  atMost(1, positionals);
  const settings = settle(generatorOptions(positionals[0], values));
  const { files, warnings } = await translate(settings);
  printDiagnostics(warnings);
  const discrepancies = findDiscrepancies(settings.out, files);
  if (discrepancies.length === 0) {
    console.log(printable(`${settings.name}: ${settings.out} is current`));
    return 0;
  }

  const shown = (path: string): string => join(settings.out, fromBytes(path)).replaceAll(sep, "/");
  for (const { path, found, expected } of discrepancies)
    process.stdout.write(unifiedDiff(toBytes(shown(path)), found, expected), "latin1");
  const notes: Note[] = discrepancies
    .slice(0, mostFilesNamed)
    .map(({ path, kind }) => ({ message: `\`${shown(path)}\` ${states[kind]}` }));
  if (discrepancies.length > mostFilesNamed)
    notes.push({ message: `and ${discrepancies.length - mostFilesNamed} more` });
  const command = values["update-with"] ?? ["zig-apigen", ...args].map(shellWord).join(" ");
  notes.push({ message: `to update it, run: ${command}` });
  throw new Refusal([problem("out-of-date", { message: `\`${settings.out}\` is out of date` }, ...notes)]);
}

function shellWord(word: string): string {
  if (/^[\w@+=:,./-]+$/.test(word)) return word;
  return process.platform === "win32" ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}
