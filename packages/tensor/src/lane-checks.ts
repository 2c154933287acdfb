import { elementChecks, lazy, range, type Code } from "@dallr/core";
import type { Matrix } from "@dallr/galois-fields";

/** A parity-check matrix in reduced echelon form: the identity at `pivots`, with `free` an information set. */
export interface LaneChecks {
  readonly matrix: Matrix;
  readonly pivots: readonly number[];
  readonly free: readonly number[];
}

/** The checks of a code that treats its lanes alike, worked out on first use. Undefined for any other code. */
export function laneChecks(code: Code): (() => LaneChecks) | undefined {
  if (!code.parityCheck && code.width > 1) return undefined;
  return lazy(() => {
    const { field, length: columns } = code;
    const { rows, data: source, stride = columns } = code.parityCheck?.() ?? elementChecks(code);
    const data = field.vector(rows * columns);
    for (let r = 0; r < rows; r++) data.set(source.subarray(r * stride, r * stride + columns), r * columns);
    const pivots = field.kernel.eliminate({ rows, columns, data }, true);
    return {
      matrix: { rows: pivots.length, columns, data: data.subarray(0, pivots.length * columns) },
      pivots,
      free: Array.from(range(columns)).filter((i) => !pivots.includes(i)),
    };
  });
}
