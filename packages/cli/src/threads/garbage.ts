import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

type Collector = (options?: { type: "minor" }) => void;

/** The dead typed arrays that a thread may hold. Left alone, V8 lets about ten times as much pile up. */
const MOST_GARBAGE = 6 * 2 ** 20;

let collector: Collector | undefined;
let lowest = Infinity;

function outsideHeap(): number {
  return getHeapStatistics().external_memory;
}

/** Frees this thread's dead typed arrays, if there are many. Call it between tasks, when little is alive. */
export function collectGarbage(): void {
  lowest = Math.min(lowest, outsideHeap());
  if (outsideHeap() - lowest < MOST_GARBAGE / 2) return;
  if (!collector) {
    // Only a context that is made after this flag is set has the function.
    setFlagsFromString("--expose-gc");
    collector = runInNewContext("gc") as Collector;
  }
  // A collection frees arrays in the background, and the next one waits for that to end.
  collector({ type: "minor" });
  collector({ type: "minor" });
  if (outsideHeap() - lowest < MOST_GARBAGE) return;
  collector();
  collector({ type: "minor" });
  lowest = outsideHeap();
}
