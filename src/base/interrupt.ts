// Removes temporary files when the process is told to stop.
const signals = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 } as const;

const cleanUps = new Set<() => void>();

/**
 * Runs `cleanUp` if the process ends before the returned function is called.
 *
 * While Node listens for a signal, the signal waits for synchronous work to finish. The listeners are
 * therefore installed only while a clean-up is pending, and at other times a signal acts at once.
 */
export function onInterrupt(cleanUp: () => void): () => void {
  if (cleanUps.size === 0) listen("on");
  cleanUps.add(cleanUp);
  return () => {
    // A signal that has arrived is delivered only on the next turn of the event loop, so listen until then.
    const placeholder = (): void => {};
    cleanUps.add(placeholder).delete(cleanUp);
    setImmediate(() => {
      cleanUps.delete(placeholder);
      if (cleanUps.size === 0) listen("off");
    });
  };
}

function listen(method: "on" | "off"): void {
  process[method]("exit", exiting);
  for (const signal of Object.keys(signals)) process[method](signal, signalled);
}

function exiting(): void {
  for (const cleanUp of [...cleanUps].reverse()) cleanUp();
}

function signalled(signal: keyof typeof signals): void {
  // A program that calls `generate` and handles the signal itself decides whether to end.
  if (process.listenerCount(signal) === 1) process.exit(128 + signals[signal]);
}
