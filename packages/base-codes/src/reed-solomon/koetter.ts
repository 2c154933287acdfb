import type { Field, Matrix, Vector } from "@dallr/galois-fields";
import { differentiator, foldingPeriod } from "./hasse.js";
import type { GuruswamiSudanPlan } from "./plan.js";
import { withRoots } from "./points.js";
import { scalarsOf } from "./scalars.js";

/** Where Q must vanish: at (x, 0) for each x in `zeros`, and at the other points. */
export interface Constraints {
  readonly zeros: readonly number[];
  readonly points: readonly (readonly [x: number, y: number])[];
}

/**
 * Koetter's interpolation: a non-zero Q(X, Y) within the plan's degrees, where Y weighs `weight`, that vanishes
 * to the plan's multiplicity at every point. Entry (j, d) of the result is the coefficient of X^d·Y^j.
 *
 * It keeps one polynomial for each power of Y, the least that leads with that power and meets the conditions so
 * far. For the next condition, the least one that fails it cancels the failures of the others, and is then
 * multiplied by X − x.
 */
export function interpolate(
  field: Field,
  plan: GuruswamiSudanPlan,
  weight: number,
  where: Constraints,
): Matrix {
  const { kernel } = field;
  const scalars = scalarsOf(field);
  const { multiplicity: m, degree: limit } = plan;
  const count = plan.listSize + 1;
  // A polynomial is stored by powers of X, `count` elements each, so that the part in use is a prefix.
  const period = foldingPeriod(field, m, limit + 2);
  const stride = Math.ceil((limit + 2) / period) * period * count;

  return kernel.withScratch((allocate) => {
    const basis = allocate(count * stride);
    const rows = Array.from({ length: count }, (_, j) => basis.subarray(j * stride, (j + 1) * stride));
    // Entry (a, b) of a polynomial's m × m block is its Hasse derivative of those orders at the current point.
    const derivatives = allocate(count * m * m);
    const differentiate = differentiator(field, allocate, m, period, rows, derivatives);
    const pivotCopy = allocate(Math.max(stride, m * m));
    const factors = allocate(count);

    // Z^(m − j)·Y^j, with Z vanishing on `zeros`, meets their conditions from the start.
    const degrees = rows.map((_, j) => j * weight + Math.max(0, m - j) * where.zeros.length);
    let power = [1];
    for (let j = Math.max(m, count - 1); j >= 0; j--) {
      if (j < m) power = withRoots(scalars, where.zeros, power);
      if (degrees[j] <= limit) for (let d = 0; d < power.length; d++) rows[j][d * count + j] = power[d];
    }

    /** Shifts the pivot's first `used` elements up by `shift`, and adds multiples of the old ones to every row. */
    const update = (data: Vector, size: number, pivot: number, used: number, shift: number): void => {
      const start = pivot * size;
      pivotCopy.set(data.subarray(start, start + used));
      data
        .copyWithin(start + shift, start, start + Math.min(used, size - shift))
        .fill(0, start, start + shift);
      kernel.multiplyAdd(
        { rows: count, columns: used, data, stride: size },
        { rows: count, columns: 1, data: factors },
        { rows: 1, columns: used, data: pivotCopy },
      );
    };

    const impose = (x: number, derivative: number): void => {
      let pivot = -1;
      for (let j = 0; j < count; j++) {
        // A polynomial beyond the limit could only ever change others that are beyond it too.
        factors[j] = degrees[j] > limit ? 0 : derivatives[j * m * m + derivative];
        if (factors[j] !== 0 && (pivot < 0 || degrees[j] < degrees[pivot])) pivot = j;
      }
      if (pivot < 0) return;
      const divisor = scalars.sub(0, factors[pivot]);
      for (let j = 0; j < count; j++) factors[j] = scalars.div(factors[j], divisor);
      // The factor X − x raises the order a of each derivative by one.
      factors[pivot] = 0;
      update(derivatives, m * m, pivot, m * m, m);
      factors[pivot] = scalars.sub(0, x);
      update(basis, stride, pivot, ++degrees[pivot] * count, count);
    };

    for (const [x, y] of where.points) {
      differentiate(
        x,
        y,
        degrees.map((degree) => (degree > limit ? 0 : degree + 1)),
      );
      for (let a = 0; a < m; a++) for (let b = 0; a + b < m; b++) impose(x, a * m + b);
    }

    const least = Math.min(...degrees);
    const result = { rows: count, columns: least + 1, data: field.vector(count * (least + 1)) };
    kernel.transpose(result, { rows: least + 1, columns: count, data: rows[degrees.indexOf(least)] });
    return result;
  });
}
