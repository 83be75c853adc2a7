import { spawn } from "node:child_process";

/**
 * Runs a program to its end and resolves to `{ status, signal, stdout, stderr }`, however it ended.
 * One that outlives `timeout` is killed and rejects, so that a hang never passes for a refusal.
 */
export function run(command, args, { cwd, env, timeout = 240_000 } = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, {
      cwd,
      env: { ...process.env, ...env },
      stdio: ["ignore", "pipe", "pipe"],
      timeout,
      killSignal: "SIGKILL",
    });
    let stdout = "";
    let stderr = "";
    child.stdout.setEncoding("utf8").on("data", (text) => (stdout += text));
    child.stderr.setEncoding("utf8").on("data", (text) => (stderr += text));
    child.on("error", reject);
    child.on("close", (status, signal) => {
      if (child.killed) reject(new Error(`${command} did not end within ${timeout} ms\n${stdout}${stderr}`));
      else resolve({ status, signal, stdout, stderr });
    });
  });
}

/** Returns the result of a step that had to work, or throws with all that it printed. */
export function succeeded(step, result) {
  if (result.status === 0) return result;
  throw new Error(`${step} ended with ${result.signal ?? result.status}\n${result.stdout}${result.stderr}`);
}
