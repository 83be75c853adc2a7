// The command line's entry point. It picks the command, and turns a refusal or a usage error into an exit status.
import { Refusal, UsageError } from "../base/diagnostic.js";
import { enableProgress } from "../base/progress.js";
import { packageVersion } from "../package-root.js";
import { checkCommand } from "./check.js";
import { diffCommand } from "./diff.js";
import { tuneForShortRun } from "./v8-flags.js";
import { explainCommand } from "./explain.js";
import { generateCommand } from "./generate.js";
import { help } from "./help.js";
import { printable, printDiagnostics } from "./print.js";

async function run(args: readonly string[]): Promise<number> {
  if (args.includes("--help") || args.includes("-h")) {
    process.stdout.write(help);
    return 0;
  }
  if (args.includes("--version")) {
    console.log(packageVersion());
    return 0;
  }
  const [command, ...rest] = args;
  if (command === "check") return checkCommand(rest);
  if (command === "diff") return diffCommand(rest);
  if (command === "explain") return explainCommand(rest);
  return generateCommand(args);
}

export async function main(args: readonly string[]): Promise<void> {
  tuneForShortRun();
  enableProgress();
  // A reader such as `head` may leave before the end of a report.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  try {
    process.exitCode = await run(args);
  } catch (error) {
    if (error instanceof Refusal) printDiagnostics(error.diagnostics);
    else if (error instanceof UsageError)
      console.error(`error: ${printable(error.message)}\nnote: run \`zig-apigen --help\` for the usage`);
    else throw error;
    process.exitCode = error instanceof Refusal ? 1 : 2;
  }
}
