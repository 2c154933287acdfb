import { polynomials, type Field, type Matrix, type Vector } from "@dallr/galois-fields";
import { scalarsOf } from "./scalars.js";
import { taylorMatrix } from "./hasse.js";

/**
 * Roth and Ruckenstein's root finding: at most deg_Y Q polynomials f of `dimension` coefficients, among them
 * every one with Q(X, f(X)) = 0. Entry (j, d) of `q` is the coefficient of X^d·Y^j, and its (1, dimension − 1)-
 * weighted degree is below its number of columns.
 *
 * The constant term γ of such an f is a root of Q(0, Y), and (f − γ)/X is in turn a root of Q(X, γ + X·Y).
 */
export function candidateRoots(field: Field, q: Matrix, dimension: number): Vector[] {
  const { rows, columns } = q;
  const { roots } = polynomials(field);
  const taylor = field.vector(rows * rows);
  const shifted = { rows, columns, data: field.vector(rows * columns) };

  let branches = [{ f: field.vector(dimension), data: withoutFactorX(field, q, 0) }];
  for (let i = 0; i < dimension; i++) {
    branches = branches.flatMap(({ f, data }) =>
      roots(Array.from({ length: rows }, (_, j) => data[j * columns])).map((root) => {
        const extended = f.slice();
        extended[i] = root;
        if (i === dimension - 1) return { f: extended, data };
        shifted.data.fill(0);
        field.kernel.multiplyAdd(shifted, taylorMatrix(scalarsOf(field), root, rows, rows, taylor), {
          rows,
          columns,
          data,
        });
        return { f: extended, data: withoutFactorX(field, shifted, 1) };
      }),
    );
  }
  return branches.map(({ f }) => f);
}

/** Q(X, X^step·Y) divided by the largest power of X that divides it. */
function withoutFactorX(field: Field, { rows, columns, data }: Matrix, step: number): Vector {
  let lowest = columns;
  for (let j = 0; j < rows; j++) {
    for (let d = 0; d + j * step < lowest; d++) if (data[j * columns + d] !== 0) lowest = d + j * step;
  }
  const result = field.vector(rows * columns);
  for (let j = 0; j < rows; j++) {
    const move = j * step - lowest;
    const kept = data.subarray(j * columns + Math.max(0, -move), (j + 1) * columns - Math.max(0, move));
    if (kept.length > 0) result.set(kept, j * columns + Math.max(0, move));
  }
  return result;
}
