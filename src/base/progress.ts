// Tells a person at a terminal what a long run is doing. Only the command line turns it on.
const quietMilliseconds = 2000;

let display: { activity: string; isShown: boolean } | undefined;

export function enableProgress(): void {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return;
  display = { activity: "", isShown: false };
  setInterval(draw, 250).unref();
  process.on("exit", endProgress);
}

/** Also redraws the line, because the timer cannot fire during synchronous work. Call it often there. */
export function reportProgress(activity: string): void {
  if (!display || display.activity === activity) return;
  display.activity = activity;
  draw();
}

/** Clears the line. Call it before anything else is printed. */
export function endProgress(): void {
  if (display?.isShown) process.stderr.write("\r\x1b[K");
  if (display) display = { activity: "", isShown: false };
}

function draw(): void {
  const elapsed = performance.now();
  if (!display?.activity || elapsed < quietMilliseconds) return;
  const printable = display.activity.replace(/\P{ASCII}|\p{Cc}/gu, "?");
  const line = `zig-apigen: ${Math.floor(elapsed / 1000)} s, ${printable}`;
  process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  display.isShown = true;
}
