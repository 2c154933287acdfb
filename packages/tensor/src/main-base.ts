import { disagreement, errorsWithin, range, sameRun } from "@dallr/core";
import type { Vector } from "@dallr/galois-fields";
import type { Grid } from "./grid.js";
import { isSettled, reportCap, type Run } from "./lines.js";
import { heldWord } from "./local-algorithm.js";
import { decodePlane, planeRows } from "./plane.js";
import { adviceOf, describe, type Found, type Outcome, type Tuple } from "./search.js";
import { thresholdsAt } from "./thresholds.js";

/** `alg:main_base`: keeps each tuple whose plane decodes to a new codeword near the lists. */
export function testPlanes(run: Run, grid: Grid, tuples: Iterable<Tuple>): Outcome {
  const { base, n } = run;
  const size = n * n;
  const mostMisses = errorsWithin(thresholdsAt(run.thresholds, 2, run.order).input, size);
  const lists = run.input.read(range(size, grid.start, grid.step));
  const rows = planeRows(run, grid);
  const planes: Vector[] = [];
  const found: Found[] = [];
  let agreements = 0;
  const test = (tuple: Tuple): void => {
    const symbols = decodePlane(run, rows, adviceOf(tuple, range(n)));
    if (!symbols || planes.some((other) => sameRun(other, 0, symbols, 0, symbols.length))) return;
    const misses = disagreement(lists, symbols);
    if (misses > mostMisses) return;
    if (found.length === run.candidates) return reportCap(run, `${run.candidates} candidates`);
    planes.push(symbols);
    agreements += size - misses;
    found.push({
      descriptor: { ...describe(tuple), exact: true },
      word: heldWord(run, () => ({ width: base.width, starts: range(size + 1), symbols })),
    });
  };
  for (const tuple of tuples) test(tuple);
  return { found, settled: isSettled(lists.starts[size], agreements, size) };
}
