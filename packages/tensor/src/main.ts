import type { TensorDescriptor } from "./descriptor.js";
import { columnOf, type Grid } from "./grid.js";
import { cacheLine, lineAt, type Run } from "./lines.js";
import { heldWord } from "./local-algorithm.js";
import { testPlanes } from "./main-base.js";
import { describe, exhaustiveSearch, NO_CHILDREN, prunedSearch, type Outcome, type Tuple } from "./search.js";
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
    return { found, settled: line.settled, entries: line.entries };
  }
  const tuples = tuplesOf(run, grid);
  if (grid.order === 2 && run.start === "planes") return testPlanes(run, grid, afterUnadvised(tuples));
  const approximating = grid.order === run.order && run.approximation > 0;
  return testTuples(run, grid, approximating ? afterUnadvised(tuples) : tuples);
}

/** The candidates of `alg:main` before `alg:test`, which only ever removes some. */
export function guessGrid(run: Run, grid: Grid): TensorDescriptor[] {
  return Array.from(tuplesOf(run, grid), (tuple) => {
    for (const child of tuple.children) child.retain?.();
    return describe(tuple);
  });
}

function tuplesOf(run: Run, grid: Grid): Iterable<Tuple> {
  const recoverColumn = (h: number): Outcome => recoverGrid(run, columnOf(run.n, grid, h));
  return run.search === "pruned"
    ? prunedSearch(run, grid, recoverColumn)
    : exhaustiveSearch(run, recoverColumn);
}

/** Puts first the tuple with no children, which decodes the lists' first entries whatever became of the columns. */
function* afterUnadvised(tuples: Iterable<Tuple>): Generator<Tuple> {
  yield NO_CHILDREN;
  yield* tuples;
}
