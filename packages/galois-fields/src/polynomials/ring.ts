import { power } from "../arithmetic/integers.js";
import { DallrError } from "../errors.js";
import type { Field, Vector } from "../types.js";

// Polynomials here are vectors with the constant term first and no trailing zeros. None is changed once made.

/** Below this length a loop beats a call to the kernel. */
const KERNEL_LENGTH = 24;

/** Drops trailing zeros. */
export function trim(f: Vector): Vector {
  let length = f.length;
  while (length > 0 && f[length - 1] === 0) length--;
  return length === f.length ? f : f.subarray(0, length);
}

/** target += scalar · x^shift · f */
function addShifted(field: Field, target: Vector, shift: number, f: Vector, scalar: number): void {
  if (scalar === 0) return;
  if (f.length >= KERNEL_LENGTH) field.kernel.addScaled(target.subarray(shift, shift + f.length), f, scalar);
  else
    for (let i = 0; i < f.length; i++)
      target[shift + i] = field.add(target[shift + i], field.mul(scalar, f[i]));
}

/** f + scalar · g */
export function combine(field: Field, f: Vector, scalar: number, g: Vector): Vector {
  const sum = field.vector(Math.max(f.length, g.length));
  sum.set(f);
  addShifted(field, sum, 0, g, scalar);
  return trim(sum);
}

export function subtract(field: Field, f: Vector, g: Vector): Vector {
  return combine(field, f, field.neg(1), g);
}

export function scale(field: Field, f: Vector, scalar: number): Vector {
  return combine(field, field.vector(0), scalar, f);
}

export function multiply(field: Field, f: Vector, g: Vector): Vector {
  const [short, long] = f.length < g.length ? [f, g] : [g, f];
  if (short.length === 0) return short;
  const product = field.vector(f.length + g.length - 1);
  for (let i = 0; i < short.length; i++) addShifted(field, product, i, long, short[i]);
  return product;
}

export function divide(field: Field, f: Vector, g: Vector): { quotient: Vector; remainder: Vector } {
  if (g.length === 0) throw new DallrError("invalid-parameter", "division by the zero polynomial");
  const rest = field.vector(f.length);
  rest.set(f);
  const quotient = field.vector(Math.max(0, f.length - g.length + 1));
  const inverse = field.inv(g[g.length - 1]);
  for (let i = quotient.length - 1; i >= 0; i--) {
    quotient[i] = field.mul(rest[i + g.length - 1], inverse);
    addShifted(field, rest, i, g, field.neg(quotient[i]));
  }
  return { quotient, remainder: trim(rest) };
}

/** The monic greatest common divisor, or zero when both are zero. */
export function gcd(field: Field, f: Vector, g: Vector): Vector {
  let [a, b] = [f, g];
  while (b.length > 0) [a, b] = [b, divide(field, a, b).remainder];
  return a.length === 0 ? a : scale(field, a, field.inv(a[a.length - 1]));
}

export function powMod(field: Field, f: Vector, exponent: number, modulus: Vector): Vector {
  const reduce = (g: Vector) => divide(field, g, modulus).remainder;
  return power(reduce(f), exponent, reduce(field.elements([1])), (a, b) => reduce(multiply(field, a, b)));
}

export function evaluate(field: Field, f: Vector, point: number): number {
  let value = 0;
  for (let i = f.length - 1; i >= 0; i--) value = field.add(field.mul(value, point), f[i]);
  return value;
}

/** f · (x − root) */
export function withRoot(field: Field, f: Vector, root: number): Vector {
  const product = field.vector(f.length + 1);
  product.set(f, 1);
  addShifted(field, product, 0, f, field.neg(root));
  return product;
}

/** Newton's method: each point adds a multiple of the polynomial that vanishes on the points before it. */
export function interpolate(field: Field, points: Vector, values: Vector): Vector {
  const result = field.vector(points.length);
  let vanishing = field.elements([1]);
  points.forEach((point, i) => {
    const miss = field.sub(values[i], evaluate(field, result.subarray(0, i), point));
    addShifted(field, result, 0, vanishing, field.div(miss, evaluate(field, vanishing, point)));
    vanishing = withRoot(field, vanishing, point);
  });
  return trim(result);
}
