import fs from "node:fs";
import path from "node:path";
import { engineSources } from "./engine-source.js";
import { apigen, assertSameOutput, folder, interleave, measure, row, run, zig } from "./tools.js";

const modes = { ReleaseFast: ["-lc", "-O", "ReleaseFast", "-fstrip"], Debug: ["-lc"] };

class Engine {
  constructor(functionCount) {
    const { game, ...files } = engineSources(functionCount);
    this.game = game;
    this.dir = folder(`engine${functionCount}`, files);
  }

  generate() {
    fs.rmSync(path.join(this.dir, "apigen"), { recursive: true, force: true });
    return measure(this.dir, [...apigen, "engine.zig"]);
  }

  buildLibrary(mode, root, name) {
    const modules = ["--dep", "engine", `-Mroot=${root}`, "-Mengine=engine.zig"];
    return measure(this.dir, [zig, "build-lib", "-dynamic", "--name", name, ...modes[mode], ...modules]);
  }

  /** Edits one line of the game, and builds it again. */
  rebuildGame(mode, edit, engine, ...link) {
    fs.writeFileSync(path.join(this.dir, "game.zig"), this.game(edit));
    const modules = ["--dep", "engine", "-Mroot=game.zig", `-Mengine=${engine}`];
    const built = measure(this.dir, [
      zig,
      "build-exe",
      "--name",
      "game",
      ...modes[mode],
      ...link,
      ...modules,
    ]);
    return { ...built, stdout: run(this.dir, ["./game", "12 af"]).stdout };
  }
}

export function library(mode) {
  const [large, small] = [new Engine(5000), new Engine(500)];
  const generated = interleave(
    3,
    () => large.generate(),
    () => small.generate(),
  );
  const shims = (engine) => () => engine.buildLibrary(mode, "apigen/exports/engine.zig", "engine");
  const [built, byHand, builtSmall] = interleave(
    3,
    shims(large),
    () => large.buildLibrary(mode, "by_hand.zig", "hand"),
    shims(small),
  );
  row(`Building an engine of 5,000 functions, ${mode}`, "seconds", built, byHand, 1.5);

  const whole = [built, builtSmall].map((build, i) => ({
    seconds: build.seconds + generated[i].seconds,
    megabytes: Math.max(build.megabytes, generated[i].megabytes),
  }));
  row(`Generating and building 5,000 against 500, ${mode}`, "seconds", ...whole, 12);
  row("Its memory", "megabytes", ...whole, 12);
}

export function game() {
  const engine = new Engine(5000);
  engine.generate();
  // How the library was built makes no difference to building the game.
  engine.buildLibrary("Debug", "apigen/exports/engine.zig", "engine");
  for (const mode of Object.keys(modes)) {
    const printed = [];
    const rebuild =
      (...how) =>
      (round) => {
        const result = engine.rebuildGame(mode, round, ...how);
        assertSameOutput("the game", (printed[round] ??= result), result);
        return result;
      };
    const games = interleave(
      mode === "Debug" ? 3 : 1,
      rebuild("apigen/api/engine.zig", "-L.", "-lengine"),
      rebuild("engine.zig"),
    );
    row(`Rebuilding its game, ${mode}`, "seconds", ...games, mode === "Debug" ? undefined : 10, {
      atLeast: true,
    });
  }
}
