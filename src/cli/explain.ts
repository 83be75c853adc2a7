// `zig-apigen explain`: prints the decision for each declaration, with the reason. With `--load`, it prints where a
// consumer's binary and a library disagree.
import { fromBytes, toBytes } from "../base/bytes.js";
import { problem, Refusal, UsageError } from "../base/diagnostic.js";
import { settle } from "../options.js";
import { translate } from "../pipeline.js";
import { explainAll, type Explanation } from "../review/explain/decisions.js";
import { explainLoad } from "../review/explain/load.js";
import { select } from "../review/explain/select.js";
import { atMost, generatorFlags, generatorOptions, parseFlags } from "./arguments.js";
import { printable, printDiagnostics } from "./print.js";

const kinds = ["bound", "carried", "kept", "left out"] as const;

export async function explainCommand(args: readonly string[]): Promise<number> {
  if (args.includes("--load")) return loadCommand(args);
  const { values, positionals } = parseFlags(args, generatorFlags);
  atMost(2, positionals);
  const [root, name] = positionals;
  if (root !== undefined && name !== undefined && !root.endsWith(".zig"))
    throw new UsageError("to compare two binaries, write `explain --load CONSUMER LIBRARY`");
  const { plan, warnings } = await translate(settle(generatorOptions(root, values)));
  printDiagnostics(warnings);
  const explanations = explainAll(plan, select(plan, name && toBytes(name)));
  if (explanations.length === 0 && name !== undefined)
    throw new Refusal([problem("unknown-name", { message: `the library declares no \`${name}\`` })]);
  print([...explanations.map(lineOf), ...(name === undefined ? ["", tally(explanations)] : [])]);
  return 0;
}

function lineOf({ declaration: { container, nameRange }, kind, name, why }: Explanation): string {
  const place = container.file.note(nameRange, "").location;
  return `${toBytes(place?.file ?? "")}:${place?.line}: ${kind} \`${name}\`: ${why}`;
}

function tally(explanations: readonly Explanation[]): string {
  const counts = kinds.map((kind) => `${explanations.filter((each) => each.kind === kind).length} ${kind}`);
  const bodies = explanations.filter(({ shipsBody }) => shipsBody).length;
  return `${counts.join(", ")}; consumers get ${bodies} function ${bodies === 1 ? "body" : "bodies"} as source`;
}

function loadCommand(args: readonly string[]): number {
  const { positionals } = parseFlags(args, { load: { type: "boolean" } });
  atMost(2, positionals);
  const [consumer, library] = positionals;
  if (consumer === undefined || library === undefined)
    throw new UsageError("name the consumer's binary, and then the library");
  const { fits, lines } = explainLoad(consumer, library);
  print(lines);
  return fits ? 0 : 3;
}

function print(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${printable(fromBytes(line))}\n`).join(""));
}
