import { power, primeFactors } from "./integers.js";
import type { Arithmetic } from "./types.js";

/** The integers modulo a prime below 2^31. The generator is the least primitive root. */
export function primeArithmetic(prime: number): Arithmetic {
  const reciprocal = 1 / prime;

  // A product has up to 62 bits, more than a double holds. But doubles give the nearest quotient well enough
  // to leave a remainder of about ±prime/2 at most, and 32-bit arithmetic then finds that remainder exactly.
  function mul(a: number, b: number): number {
    const remainder = (Math.imul(a, b) - Math.imul((a * b * reciprocal + 0.5) | 0, prime)) | 0;
    return remainder + (prime & (remainder >> 31));
  }

  function add(a: number, b: number): number {
    const excess = (a - prime + b) | 0;
    return excess + (prime & (excess >> 31));
  }

  const pow = (a: number, exponent: number) => power(a, exponent, 1, mul);
  const cofactors = primeFactors(prime - 1).map((factor) => (prime - 1) / factor);
  let generator = 1;
  while (cofactors.some((cofactor) => pow(generator, cofactor) === 1)) generator++;

  return {
    order: prime,
    generator,
    add,
    mul,
    pow,
    neg: (a) => (a === 0 ? 0 : prime - a),
    inv: (a) => pow(a, prime - 2),
    addScaled(target, to, source, from, length, scalar) {
      for (let i = 0; i < length; i++) target[to + i] = add(target[to + i], mul(scalar, source[from + i]));
    },
  };
}
