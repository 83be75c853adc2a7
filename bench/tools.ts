// Runs programs and measures them. Needs GNU time and valgrind.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const zig =
  process.env.ZIG ||
  createRequire(import.meta.url).resolve(`@zigc/${process.platform}-${process.arch}/bin/zig`);
export const apigen = [process.execPath, fileURLToPath(new URL("../bin/zig-apigen.js", import.meta.url))];

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "zig-apigen-bench-"));
process.on(
  "exit",
  () => process.env.KEEP_BENCH_FILES || fs.rmSync(scratch, { recursive: true, force: true }),
);

export function folder(name, files = {}) {
  const dir = path.join(scratch, name);
  fs.mkdirSync(dir, { recursive: true });
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(dir, file)), { recursive: true });
    fs.writeFileSync(path.join(dir, file), text);
  }
  return dir;
}

export function run(cwd, [command, ...args]) {
  // Extra certificates slow every start of Node, which would flatter the ratio against `node -e 0`.
  const env = { ...process.env, ZIG: zig, LD_LIBRARY_PATH: cwd, NODE_EXTRA_CA_CERTS: undefined };
  const result = spawnSync(command, args, {
    cwd,
    env,
    encoding: "utf8",
    timeout: 900_000,
    maxBuffer: 1 << 28,
  });
  if (result.status !== 0)
    throw new Error(`${command} ${args.join(" ")} failed\n${result.error ?? result.stderr}`);
  return result;
}

/** A folder of the compiler's installation, by its name in `zig env`. */
export function zigFolder(name) {
  const quoted = new RegExp(`\\.${name} = (".*"),`).exec(run(scratch, [zig, "env"]).stdout)[1];
  return path.resolve(scratch, JSON.parse(quoted));
}

/** A command's wall time, processor time and peak memory, with its child processes. */
export function measure(cwd, command) {
  const start = process.hrtime.bigint();
  const { stdout, stderr } = run(cwd, ["time", "-f", "%U %S %M", ...command]);
  const seconds = Number(process.hrtime.bigint() - start) / 1e9;
  const [user, system, kilobytes] = stderr.trim().split("\n").at(-1).split(" ").map(Number);
  return { seconds, processor: user + system, megabytes: kilobytes / 1024, stdout };
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[(numbers.length - 1) >> 1];
}

/** Takes turns between the contestants, and gives each one's median for every figure. */
export function interleave(rounds, ...contestants) {
  const all = contestants.map(() => []);
  for (let round = 0; round < rounds; round++)
    contestants.forEach((contestant, i) => all[i].push(contestant()));
  return all.map((results) => {
    const of = (key) => median(results.map((result) => result[key]));
    return { ...results[0], seconds: of("seconds"), processor: of("processor"), megabytes: of("megabytes") };
  });
}

/** Instructions for one round of a loop: the difference between two runs leaves start-up out. */
export function instructionsPerRound(cwd, command) {
  const rounds = 100_000;
  const [fewer, more] = [rounds, 2 * rounds].map((count) => {
    const { stdout, stderr } = run(cwd, [
      "valgrind",
      "--tool=callgrind",
      "--callgrind-out-file=/dev/null",
      ...command,
      String(count),
    ]);
    return { stdout, instructions: Number(/Collected : (\d+)/.exec(stderr)[1]) };
  });
  return { instructions: (more.instructions - fewer.instructions) / rounds, stdout: more.stdout };
}

/** A ratio means nothing unless both did the same work. */
export function assertSameOutput(what, a, b) {
  if (a.stdout !== b.stdout) throw new Error(`${what}: one printed ${a.stdout} and the other ${b.stdout}`);
}

const units = { seconds: "s", processor: "s CPU", megabytes: "MB", instructions: "instructions" };

/** One row of the table. */
export function row(what, key, ours, theirs) {
  const figure = (result) => `${Number(result[key].toPrecision(3))} ${units[key]}`;
  console.log(`| ${what} | ${figure(ours)} | ${figure(theirs)} | ${(ours[key] / theirs[key]).toFixed(2)}× |`);
}
