import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

type Collector = (options?: { type: "minor" }) => void;

/** The growth in typed arrays that starts a quick collection, and a full one. Left alone, V8 waits for 32 MiB or more. */
const QUICK_BYTES = 4 * 2 ** 20;
const FULL_BYTES = 12 * 2 ** 20;

let collector: Collector | undefined;
let lowest = Infinity;

/** Frees this thread's dead typed arrays, if there are many. Call it between tasks, when little is alive. */
export function collectGarbage(): void {
  const held = getHeapStatistics().external_memory;
  lowest = Math.min(lowest, held);
  if (held - lowest < QUICK_BYTES) return;
  if (!collector) {
    // Only a context that is made after this flag is set has the function.
    setFlagsFromString("--expose-gc");
    collector = runInNewContext("gc") as Collector;
  }
  if (held - lowest < FULL_BYTES) return collector({ type: "minor" });
  collector();
  // A collection frees arrays in the background, and the next one waits for that to end.
  collector({ type: "minor" });
  lowest = getHeapStatistics().external_memory;
}
