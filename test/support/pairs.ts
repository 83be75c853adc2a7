import { once } from "./once.js";

/**
 * Each of `builds` as the library, with each as the consumer. A consumer finds its library when it starts,
 * so every side is compiled once however many pairs it is in.
 */
export function everyPair(project, builds) {
  const generated = once(() => project.generate());
  const sides = Object.entries(builds).map(([name, build]) => {
    const library = once(() => generated().then(() => project.buildLibrary(build)));
    const consumer = once(async () => project.buildConsumer(await library(), build));
    return { name, library, consumer };
  });
  return sides.flatMap((callee) =>
    sides.map((caller) => ({
      title: `a ${callee.name} library with a ${caller.name} consumer`,
      build: async () => ({ library: await callee.library(), consumer: await caller.consumer() }),
    })),
  );
}
