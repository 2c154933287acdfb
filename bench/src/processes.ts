import { spawn } from "node:child_process";
import { once } from "node:events";
import { availableParallelism } from "node:os";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { median } from "./measure.js";
import type { Settings } from "./section.js";

/** The cost of a process, from its start to its end. */
export interface Cost {
  readonly seconds: number;
  /** The most resident bytes, threads included. */
  readonly peak: number;
}

type Words = readonly (string | number)[];

const DALLR = fileURLToPath(new URL("bin/dallr.js", import.meta.resolve("@dallr/cli/package.json")));
const jobFile = (name: string): string => fileURLToPath(new URL(`jobs/${name}.js`, import.meta.url));

/** Runs a program in the scratch directory, and throws unless it succeeds. */
export async function execute({ scratch, signal }: Settings, program: string, args: Words) {
  const start = performance.now();
  const child = spawn(program, args.map(String), {
    cwd: scratch,
    signal,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const [[status, killer], stdout, stderr, peak] = await Promise.all([
    once(child, "close"),
    text(child.stdio[1] as Readable),
    text(child.stdio[2] as Readable),
    text(child.stdio[3] as Readable),
  ]);
  if (status !== 0) throw new Error(`${args.join(" ")} ended with ${status ?? killer}: ${stderr.trim()}`);
  return { seconds: (performance.now() - start) / 1000, peak: Number(peak), stdout };
}

/** Runs the real command in a fresh process. */
export async function dallr(settings: Settings, ...args: Words): Promise<Cost> {
  const { seconds, peak } = await execute(settings, process.execPath, [jobFile("measured"), DALLR, ...args]);
  settings.say(`dallr ${args.join(" ")}: ${seconds.toFixed(1)} s, ${Math.round(peak / 2 ** 20)} MiB`);
  return { seconds, peak };
}

/** Runs a file of `jobs/` in a fresh process. It takes its request as an argument and prints its answer, in JSON. */
export async function job<Answer>(
  settings: Settings,
  name: string,
  request: object,
): Promise<Cost & { answer: Answer }> {
  const args = ["--expose-gc", jobFile("measured"), jobFile(name), JSON.stringify(request)];
  const { stdout, ...cost } = await execute(settings, process.execPath, args);
  settings.say(`${name} ${JSON.stringify(request)}: ${cost.seconds.toFixed(1)} s`);
  return { ...cost, answer: JSON.parse(stdout) as Answer };
}

/** The median time and the highest peak of some runs. */
export function summarise(costs: readonly Cost[]): Cost {
  return {
    seconds: median(costs.map(({ seconds }) => seconds)),
    peak: Math.max(...costs.map(({ peak }) => peak)),
  };
}

/** Runs `work` three times, one after another, or once in quick mode. */
export async function repeated({ quick }: Settings, work: () => Promise<Cost>): Promise<Cost> {
  return summarise(quick ? [await work()] : [await work(), await work(), await work()]);
}

/** The command when it starts, prints its version and ends. */
export function idleCommand(settings: Settings): Promise<Cost> {
  return repeated(settings, () => dallr(settings, "--version"));
}

/** Maps with one task to a core, for work that is not timed. */
export async function onAllCores<T, R>(items: readonly T[], work: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  const queue = items.entries();
  const drain = async (): Promise<void> => {
    for (const [i, item] of queue) results[i] = await work(item);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, drain));
  return results;
}
