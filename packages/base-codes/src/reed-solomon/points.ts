import { checkInteger, DallrError } from "@dallr/core";
import type { Field, Vector } from "@dallr/galois-fields";
import { scalarsOf, type Scalars } from "./scalars.js";

/** Throws unless the field has enough elements to be the points of a code of this length. */
export function checkLength(field: Field, length: number): void {
  checkInteger("the length", length, 1);
  if (length <= field.order) return;
  throw new DallrError(
    "invalid-parameter",
    `a Reed-Solomon code over ${field.toString()} has at most ${field.order} symbols, not ${length}`,
  );
}

/** A private copy of the points, checked to be distinct field elements. */
export function distinctPoints(field: Field, values: ArrayLike<number>): Vector {
  checkLength(field, values.length);
  const points = copyOf(field, field.elements(values, "the points"));
  const seen = new Map<number, number>();
  points.forEach((point, i) => {
    if (seen.has(point)) {
      throw new DallrError(
        "invalid-parameter",
        `the points must be distinct, but ${point} is repeated at positions ${seen.get(point)} and ${i}`,
      );
    }
    seen.set(point, i);
  });
  return points;
}

/** A true copy, which `slice` is not for Node's buffers. */
export function copyOf(field: Field, values: Vector): Vector {
  const copy = field.vector(values.length);
  copy.set(values);
  return copy;
}

/** first, first·ratio, first·ratio², … */
export function powers(field: Field, ratio: number, count: number, first = 1): Vector {
  const scalars = scalarsOf(field);
  const values = field.vector(count);
  for (let i = 0, value = first; i < count; i++, value = scalars.mul(value, ratio)) values[i] = value;
  return values;
}

/** Π (x − root) over the roots other than x itself. */
export function differenceProduct(scalars: Scalars, x: number, roots: Vector): number {
  let product = 1;
  for (let i = 0; i < roots.length; i++)
    if (roots[i] !== x) product = scalars.mul(product, scalars.sub(x, roots[i]));
  return product;
}

/** {@link differenceProduct} of every point with all the points, in linear time for the usual choices. */
export function differenceProducts(field: Field, points: Vector): Vector {
  const n = points.length;
  // The derivative of X^q − X is −1 everywhere.
  if (n === field.order) return field.vector(n).fill(field.neg(1));
  const ratio = n > 1 && points[0] !== 0 ? field.div(points[1], points[0]) : 0;
  if (ratio === 0 || points.some((x, i) => i > 0 && x !== field.mul(points[i - 1], ratio))) {
    return points.map((x) => differenceProduct(scalarsOf(field), x, points));
  }
  // In a geometric progression, x_i − x_j = x_i·(1 − ratio^(j − i)).
  const [after, before] = [ratio, field.inv(ratio)].map((step) => {
    const products = powers(field, step, n);
    for (let i = 1; i < n; i++) products[i] = field.mul(products[i - 1], field.sub(1, products[i]));
    return products;
  });
  return points.map((x, i) => field.mul(field.pow(x, n - 1), field.mul(before[i], after[n - 1 - i])));
}

/** The polynomial `start` (1 by default) times Π (X − root), the constant term first. */
export function withRoots(
  scalars: Scalars,
  roots: Iterable<number>,
  start: readonly number[] = [1],
): number[] {
  const product = start.slice();
  for (const root of roots) {
    let lower = 0;
    for (let i = 0; i < product.length; i++) {
      const old = product[i];
      product[i] = scalars.sub(lower, scalars.mul(root, old));
      lower = old;
    }
    product.push(lower);
  }
  return product;
}
