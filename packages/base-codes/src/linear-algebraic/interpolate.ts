import type { Lists } from "@dallr/core";
import type { Field, Matrix, Vector } from "@dallr/galois-fields";

/** A linear relation A_0(X) + Σ A_l(X)·Y_l between the lanes Y_1 … Y_w of a symbol. */
export interface Relation {
  /** No A_l has a higher degree, and A_0 has a degree below `degreeBound + degree`. */
  readonly degree: number;
  /** The coefficients of A_0, lowest first. */
  readonly constant: Vector;
  /** Row i holds the coefficients of X^i in A_1 … A_w. */
  readonly lanes: Vector;
}

/** The number of lists that have an entry, and so of distinct points to pass through. */
export function presentCount({ starts }: Lists): number {
  return starts.reduce((count, start, i) => count + Number(start < starts[i + 1]), 0);
}

/**
 * A reduced basis, lowest degree first, of the relations of degree at most `maxDegree` that vanish at every
 * point (`xs[i]`, row i of `ys`). At least `degreeBound` of the `xs` must be distinct.
 *
 * Polynomials f_l of degree below `degreeBound` that pass through `degreeBound + degree` of the points satisfy
 * a relation of that degree identically, since A_0 + Σ A_l·f_l then has more roots than its degree. This is
 * the interpolation step of Guruswami and Wang's decoder, done point by point in Kötter's way. It starts with
 * w + 1 relations whose degrees sum to 1 − `degreeBound`, and each point adds at most one to the sum.
 */
export function interpolate(
  field: Field,
  xs: Vector,
  ys: Matrix,
  degreeBound: number,
  maxDegree: number,
): Relation[] {
  const { kernel } = field;
  const { rows: count, columns: width } = ys;
  // A row is a relation's values at the points, then A_0, then the A_l. The part that a step changes, from
  // the next point to the pivot's top coefficients, is one run, so the step is one rank-1 update.
  const lanesAt = count + degreeBound + maxDegree;
  const stride = lanesAt + (maxDegree + 1) * width;
  const degrees = [1 - degreeBound, ...new Array<number>(width).fill(0)];

  return kernel.withScratch((allocate) => {
    const data = allocate((width + 1) * stride);
    const pivotRow = allocate(stride);
    const misses = allocate(width + 1);
    data.fill(1, 0, count + 1);
    kernel.transpose({ rows: width, columns: count, data: data.subarray(stride), stride }, ys);
    for (let lane = 0; lane < width; lane++) data[(lane + 1) * stride + lanesAt + lane] = 1;

    for (let point = 0; point < count; point++) {
      const rows = degrees.length;
      let pivot = -1;
      for (let row = 0; row < rows; row++) {
        misses[row] = data[row * stride + point];
        if (misses[row] !== 0 && (pivot < 0 || degrees[row] < degrees[pivot])) pivot = row;
      }
      if (pivot < 0) continue;

      const at = pivot * stride;
      const end = lanesAt + Math.max(0, degrees[pivot] + 1) * width;
      const columns = end - point - 1;
      const source = pivotRow.subarray(0, columns).fill(0);
      kernel.addScaled(source, data.subarray(at + point + 1, at + end), field.neg(field.inv(misses[pivot])));

      // The pivot becomes (X − x) times itself: it is multiplied by X here, and the update takes off the rest.
      const survives = degrees[pivot]++ < maxDegree;
      if (survives) {
        for (let i = point + 1; i < count; i++) data[at + i] = field.mul(data[at + i], xs[i]);
        data.copyWithin(at + count + 1, at + count, at + lanesAt - 1)[at + count] = 0;
        data.copyWithin(at + lanesAt + width, at + lanesAt, at + end);
        data.fill(0, at + lanesAt, at + lanesAt + width);
        misses[pivot] = field.mul(misses[pivot], xs[point]);
      }
      kernel.multiplyAdd(
        { rows, columns, data: data.subarray(point + 1), stride },
        { rows, columns: 1, data: misses },
        { rows: 1, columns, data: source },
      );
      if (!survives) {
        data.copyWithin(at, (rows - 1) * stride, rows * stride);
        degrees[pivot] = degrees[rows - 1];
        degrees.pop();
      }
    }

    const copy = (start: number, length: number): Vector => data.slice(start, start + length);
    return degrees
      .map((degree, row) => ({
        degree,
        constant: copy(row * stride + count, degreeBound + degree),
        lanes: copy(row * stride + lanesAt, (degree + 1) * width),
      }))
      .sort((a, b) => a.degree - b.degree);
  });
}
