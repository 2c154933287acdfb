import type { Vector } from "@dallr/galois-fields";
import { chooseRow, type Advice } from "./choose-row.js";
import { rowOf, type Grid } from "./grid.js";
import { lineAt, scanFits, type Line, type Run } from "./lines.js";
import { decodeColumns } from "./unique-decoder.js";

/** The lists K_b of all the rows of a plane. */
export function planeRows(run: Run, grid: Grid): Line[] {
  const keep = scanFits(run, grid);
  return Array.from({ length: run.n }, (_, b) => lineAt(run, rowOf(run.n, grid, b), keep));
}

/**
 * `alg:local-alg-two`: the codeword of C ⊗ C that the advice picks, if there is one. The rows have just been
 * decoded, so only the second half of Dec_{C⊗C} is left to run.
 */
export function decodePlane(run: Run, rows: readonly Line[], advice: Advice): Vector | undefined {
  return decodeColumns(
    run.recoverer,
    rows.map((line, b) => chooseRow(run, line, advice, b).word),
  );
}
