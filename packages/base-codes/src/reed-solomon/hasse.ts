import type { Field, Matrix, Vector } from "@dallr/galois-fields";
import { scalarsOf, type Scalars } from "./scalars.js";

/**
 * Fills `data` with the matrix that takes a polynomial of `length` coefficients to its first `orders` Hasse
 * derivatives at x: entry (a, d) is the coefficient of T^a in (x + T)^d.
 */
export function taylorMatrix(
  scalars: Scalars,
  x: number,
  orders: number,
  length: number,
  data: Vector,
): Matrix {
  for (let a = 0; a < orders; a++) {
    let entry = (data[a * length] = a === 0 ? 1 : 0);
    for (let d = 1; d < length; d++) {
      entry = scalars.add(scalars.mul(entry, x), a === 0 ? 0 : data[(a - 1) * length + d - 1]);
      data[a * length + d] = entry;
    }
  }
  return { rows: orders, columns: length, data };
}

/**
 * A length B ≤ `length` to which a polynomial of that length can be folded without changing its first `orders`
 * derivatives at x. If B is a power of the characteristic, X^B − x^B is (X − x)^B, so X^B may be replaced by x^B.
 */
export function foldingPeriod({ characteristic }: Field, orders: number, length: number): number {
  let period = characteristic;
  // A shorter period would leave the kernel's vectors part empty.
  while (period < Math.max(orders, 8)) period *= characteristic;
  return Math.min(period, length);
}

/**
 * Prepares to differentiate the bivariate polynomials `rows`, each a matrix with a row for every power of X
 * (a whole number of periods) and `rows.length` columns for the powers of Y. A call sets entry (a, b) of each
 * one's m × m block in `derivatives` to its derivative of those orders at (x, y), reading `lengths` of its rows.
 */
export function differentiator(
  field: Field,
  allocate: (length: number) => Vector,
  m: number,
  period: number,
  rows: readonly Vector[],
  derivatives: Vector,
): (x: number, y: number, lengths: readonly number[]) => void {
  const { kernel } = field;
  const scalars = scalarsOf(field);
  const count = rows.length;
  const matrix = (height: number, columns: number): Matrix => ({
    rows: height,
    columns,
    data: allocate(height * columns),
  });
  const reshaped = ({ rows: height, columns, data }: Matrix, newHeight: number): Matrix => ({
    rows: newHeight,
    columns: (height * columns) / newHeight,
    data,
  });
  const block = period * count;
  const weights = allocate(rows[0].length / block);
  const taylor = allocate(m * Math.max(period, count));
  const folded = matrix(count, block);
  const foldedRows = rows.map((_, j) => ({ rows: 1, columns: block, data: folded.data.subarray(j * block) }));
  // Transposed, all the polynomials lie side by side, and one wide product differentiates them in X.
  const sideBySide = matrix(block, count);
  const inX = matrix(m * count, count);
  const apart = matrix(count, m * count);
  const inY = matrix(count, m);

  return (x, y, lengths) => {
    taylorMatrix(scalars, field.pow(x, period), 1, weights.length, weights);
    folded.data.fill(0);
    rows.forEach((data, j) => {
      const blocks = Math.ceil(lengths[j] / period);
      kernel.multiplyAdd(
        foldedRows[j],
        { rows: 1, columns: blocks, data: weights },
        { rows: blocks, columns: block, data },
      );
    });
    kernel.transpose(sideBySide, folded);
    inX.data.fill(0);
    kernel.multiplyAdd(
      reshaped(inX, m),
      taylorMatrix(scalars, x, m, period, taylor),
      reshaped(sideBySide, period),
    );
    kernel.transpose(apart, inX);
    kernel.transpose(inY, taylorMatrix(scalars, y, m, count, taylor));
    kernel.multiplyAdd(
      { rows: count * m, columns: m, data: derivatives.fill(0) },
      reshaped(apart, count * m),
      inY,
    );
  };
}
