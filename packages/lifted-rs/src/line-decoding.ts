import type { Matrix, Vector } from "@dallr/galois-fields";
import type { LiftedCode } from "./code.js";
import type { Direction } from "./lines.js";

/** The check sums of one line's symbols: a row for each check. */
export function sumsOfLine({ field, order }: LiftedCode, { checks }: Direction, symbols: Vector): Matrix {
  const lanes = symbols.length / order;
  const sums = { rows: checks.rows, columns: lanes, data: field.vector(checks.rows * lanes) };
  field.kernel.multiplyAdd(sums, checks, { rows: order, columns: lanes, data: symbols });
  return sums;
}

/**
 * What to add to a line's symbol at `step`, given that only the steps `unknown` are amiss. They include
 * `step`, and are no more than the sums. The sums are combined by the Lagrange polynomial that is 1 there
 * and 0 at the other unknowns.
 */
export function correctionAt(
  { field, points }: LiftedCode,
  sums: Matrix,
  step: number,
  unknown: readonly number[],
): Vector {
  const lagrange = field.vector(unknown.length).fill(1, 0, 1);
  for (const other of unknown) {
    if (other === step) continue;
    const scale = field.inv(points[step] ^ points[other]);
    for (let k = unknown.length - 1; k >= 0; k--) {
      lagrange[k] = field.mul(scale, field.mul(lagrange[k], points[other]) ^ (k > 0 ? lagrange[k - 1] : 0));
    }
  }
  const data = field.vector(sums.columns);
  field.kernel.multiplyAdd(
    { rows: 1, columns: sums.columns, data },
    { rows: 1, columns: unknown.length, data: lagrange },
    { ...sums, rows: unknown.length },
  );
  return data;
}
