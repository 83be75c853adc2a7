// The default command, which writes the output folder. When the build helper runs it, `build-step.ts` takes over.
import { generate } from "../index.js";
import { settle } from "../options.js";
import { atMost, generatorFlags, generatorOptions, parseFlags } from "./arguments.js";
import { buildStep } from "./build-step.js";
import { printable, printDiagnostics } from "./print.js";

export async function generateCommand(args: readonly string[]): Promise<number> {
  const { values, positionals } = parseFlags(args, {
    ...generatorFlags,
    "internal-depfile": { type: "string" },
    "internal-memory": { type: "string" },
  });
  atMost(1, positionals);
  const options = generatorOptions(positionals[0], values);
  const settings = settle(options);
  const { "internal-depfile": depfile, "internal-memory": memory } = values;
  if (depfile !== undefined) {
    await buildStep(settings, depfile, memory ?? `${depfile}.memory`);
    return 0;
  }
  const result = await generate(options);
  printDiagnostics(result.diagnostics);
  if (!result.ok) return 1;
  const { bound, carried, leftOut, needLikeBuilds } = result.summary;
  const alike = needLikeBuilds ? ` ${needLikeBuilds} only for like builds,` : "";
  const offered = `${bound + carried} offered (${bound} bound, ${carried} carried)`;
  console.log(printable(`${settings.name}: ${offered}, ${leftOut} left out,${alike} in ${settings.out}`));
  return 0;
}
