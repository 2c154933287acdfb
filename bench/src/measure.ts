import { Bench } from "tinybench";
import type { Settings } from "./section.js";

/** The seconds to spend timing one piece of work, ours or a peer's. */
export function timeBudget({ quick }: Settings): number {
  return quick ? 0.2 : 1.5;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median seconds of `work` once it is warm, and what its last run returned, for checking. */
export function timed<T>(settings: Settings, work: () => T): { seconds: number; output: T } {
  const time = 1000 * timeBudget(settings);
  const bench = new Bench({ time, iterations: 5, warmupTime: time / 2, warmupIterations: 3, throws: true });
  let output = work();
  const [{ result }] = bench.add("work", () => void (output = work()), { async: false }).runSync();
  if (result.state !== "completed") throw new Error(`the measurement ended as "${result.state}"`);
  return { seconds: result.latency.p50 / 1000, output };
}

/** Throws unless the two are the same numbers once each is laid end to end. */
export function checkSame(
  what: string,
  actual: readonly ArrayLike<number>[],
  expected: readonly ArrayLike<number>[],
): void {
  const [a, b] = [actual, expected].map((parts) => parts.flatMap((part) => Array.from(part)));
  if (a.length !== b.length || a.some((value, i) => value !== b[i])) throw new Error(`${what} is wrong`);
}
