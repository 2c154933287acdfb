import { columnOf, type Grid } from "./grid.js";
import { cacheLine, lineAt, type Run } from "./lines.js";
import { heldWord } from "./local-algorithm.js";
import { testPlanes } from "./main-base.js";
import { exhaustiveSearch, prunedSearch, type Outcome } from "./search.js";
import { testTuples } from "./test.js";

/** `alg:main`: recovers sampled columns by recursion, forms tuples of their words, and tests the tuples. */
export function recoverGrid(run: Run, grid: Grid): Outcome {
  if (grid.order === 1) {
    const line = lineAt(run, grid, true);
    const retain = (): void => cacheLine(run, grid, line);
    const found = line.codewords.map(({ word }, descriptor) => ({
      descriptor,
      word: heldWord(run, () => word),
      retain,
    }));
    return { found, settled: line.settled };
  }
  const recoverColumn = (h: number): Outcome => recoverGrid(run, columnOf(run.n, grid, h));
  const tuples =
    run.search === "pruned" ? prunedSearch(run, grid, recoverColumn) : exhaustiveSearch(run, recoverColumn);
  return grid.order === 2 && run.start === "planes"
    ? testPlanes(run, grid, tuples)
    : testTuples(run, grid, tuples);
}
