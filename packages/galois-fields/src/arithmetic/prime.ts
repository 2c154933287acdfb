import type { Vector } from "../types.js";
import { power, primeFactors } from "./integers.js";
import type { Arithmetic } from "./types.js";

/** The integers modulo a prime below 2^31. The generator is the least primitive root. */
export class PrimeArithmetic implements Arithmetic {
  readonly generator: number = 1;
  private readonly reciprocal: number;

  constructor(readonly order: number) {
    this.reciprocal = 1 / order;
    const cofactors = primeFactors(order - 1).map((factor) => (order - 1) / factor);
    while (cofactors.some((cofactor) => this.pow(this.generator, cofactor) === 1)) this.generator++;
  }

  add(a: number, b: number): number {
    const excess = (a - this.order + b) | 0;
    return excess + (this.order & (excess >> 31));
  }

  neg(a: number): number {
    return a === 0 ? 0 : this.order - a;
  }

  // A product has up to 62 bits, more than a double holds. But doubles give the nearest quotient well enough
  // to leave a remainder of about ±order/2 at most, and 32-bit arithmetic then finds that remainder exactly.
  mul(a: number, b: number): number {
    const quotient = (a * this.reciprocal * b + 0.5) | 0;
    const remainder = (Math.imul(a, b) - Math.imul(quotient, this.order)) | 0;
    return remainder + (this.order & (remainder >> 31));
  }

  inv(a: number): number {
    return this.pow(a, this.order - 2);
  }

  pow(a: number, exponent: number): number {
    return power(a, exponent, 1, (x, y) => this.mul(x, y));
  }

  addScaled(target: Vector, to: number, source: Vector, from: number, length: number, scalar: number): void {
    for (let i = 0; i < length; i++)
      target[to + i] = this.add(target[to + i], this.mul(scalar, source[from + i]));
  }
}
