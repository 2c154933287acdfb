import type { Field, Matrix, Vector } from "@dallr/galois-fields";
import type { GuruswamiSudanPlan } from "./plan.js";
import { withRoots } from "./points.js";
import { taylorMatrix } from "./taylor.js";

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
  const { multiplicity: m, degree: limit } = plan;
  const count = plan.listSize + 1;
  // A polynomial is stored by powers of X, `count` elements each, so that the part in use is a prefix.
  const stride = (limit + 2) * count;

  return kernel.withScratch((allocate) => {
    const basis = allocate(count * stride);
    const rows = Array.from({ length: count }, (_, j) => basis.subarray(j * stride, (j + 1) * stride));
    // Entry (a, b) of a polynomial's m × m block is its Hasse derivative of those orders at the current point.
    const derivatives = allocate(count * m * m);
    const inX = allocate(count * m * count);
    const taylor = allocate(m * (limit + 1));
    const taylorY = allocate(count * m);
    const pivotCopy = allocate(Math.max(stride, m * m));
    const factors = allocate(count);

    // Z^(m − j)·Y^j, with Z vanishing on `zeros`, meets their conditions from the start.
    const degrees = rows.map((_, j) => j * weight + Math.max(0, m - j) * where.zeros.length);
    let power: ArrayLike<number> = [1];
    for (let j = Math.max(m, count - 1); j >= 0; j--) {
      if (j < m) power = withRoots(field, where.zeros, power);
      if (degrees[j] <= limit) for (let d = 0; d < power.length; d++) rows[j][d * count + j] = power[d];
    }

    const differentiate = (x: number, y: number): void => {
      const length = Math.min(limit, Math.max(...degrees)) + 1;
      taylorMatrix(field, x, m, length, taylor);
      inX.fill(0);
      rows.forEach((data, j) => {
        if (degrees[j] > limit) return;
        kernel.multiplyAdd(
          { rows: m, columns: count, data: inX.subarray(j * m * count) },
          { rows: m, columns: degrees[j] + 1, data: taylor, stride: length },
          { rows: degrees[j] + 1, columns: count, data },
        );
      });
      const byOrder = { rows: count, columns: m, data: taylorY };
      kernel.transpose(byOrder, taylorMatrix(field, y, m, count, pivotCopy));
      kernel.multiplyAdd(
        { rows: count * m, columns: m, data: derivatives.fill(0) },
        { rows: count * m, columns: count, data: inX },
        byOrder,
      );
    };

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
      const scale = field.neg(field.inv(factors[pivot]));
      for (let j = 0; j < count; j++) factors[j] = field.mul(factors[j], scale);
      // The factor X − x raises the order a of each derivative by one.
      factors[pivot] = 0;
      update(derivatives, m * m, pivot, m * m, m);
      factors[pivot] = field.neg(x);
      update(basis, stride, pivot, ++degrees[pivot] * count, count);
    };

    for (const [x, y] of where.points) {
      differentiate(x, y);
      for (let a = 0; a < m; a++) for (let b = 0; a + b < m; b++) impose(x, a * m + b);
    }

    const least = Math.min(...degrees);
    const result = { rows: count, columns: least + 1, data: field.vector(count * (least + 1)) };
    kernel.transpose(result, { rows: least + 1, columns: count, data: rows[degrees.indexOf(least)] });
    return result;
  });
}
