import { polynomials } from "../polynomials/polynomials.js";
import type { Field, Vector } from "../types.js";
import { fromDigits, primeFactors, toDigits } from "./integers.js";
import type { Arithmetic } from "./types.js";

/**
 * With n = order − 1, `exp` holds the generator's powers twice over and then zeros, and the logarithm of zero
 * is 2n. So `exp[log[a] + log[b]]` is a·b with no reduction and no test for zero.
 */
interface Logarithms {
  readonly exp: Vector;
  readonly log: Int32Array;
}

/** Whether the element generates the non-zero residues of an irreducible modulus. */
export function isPrimitive(base: Field, element: number[], modulus: readonly number[]): boolean {
  const units = base.order ** (modulus.length - 1) - 1;
  const { powMod } = polynomials(base);
  return primeFactors(units).every(
    (factor) => fromDigits(powMod(element, units / factor, modulus), base.order) !== 1,
  );
}

/** Multiplication from its definition, which only has to fill the tables. */
function slowProduct(base: Field, modulus: readonly number[]): (a: number, b: number) => number {
  const prime = base.order;
  const degree = modulus.length - 1;
  if (prime === 2) {
    const bits = fromDigits(modulus, 2);
    return (a, b) => {
      let product = 0;
      for (let rest = b, shifted = a; rest > 0; rest >>= 1) {
        if (rest & 1) product ^= shifted;
        shifted = shifted >> (degree - 1) ? (shifted << 1) ^ bits : shifted << 1;
      }
      return product;
    };
  }
  return (a, b) => {
    const digits = toDigits(a, prime);
    const product = new Array<number>(degree).fill(0);
    for (const digit of toDigits(b, prime).reverse()) {
      const overflow = prime - product[degree - 1];
      for (let i = degree - 1; i >= 0; i--) {
        const shifted = i === 0 ? 0 : product[i - 1];
        product[i] = (shifted + overflow * modulus[i] + digit * (digits[i] ?? 0)) % prime;
      }
    }
    return fromDigits(product, prime);
  };
}

function logarithms(base: Field, modulus: readonly number[], order: number, generator: number): Logarithms {
  const units = order - 1;
  const product = slowProduct(base, modulus);
  const exp = new (order <= 2 ** 16 ? Uint16Array : Uint32Array)(4 * units + 1);
  const log = new Int32Array(order);
  log[0] = 2 * units;
  for (let i = 0, value = 1; i < units; i++, value = product(value, generator)) {
    exp[i] = exp[i + units] = value;
    log[value] = i;
  }
  return { exp, log };
}

type Addition = Pick<Arithmetic, "add" | "neg" | "addScaled">;

function binaryAddition({ exp, log }: Logarithms): Addition {
  return {
    add: (a, b) => a ^ b,
    neg: (a) => a,
    addScaled(target, to, source, from, length, scalar) {
      const shift = log[scalar];
      for (let i = 0; i < length; i++) target[to + i] ^= exp[shift + log[source[from + i]]];
    },
  };
}

/** Adds by a + b = a·(1 + b/a), since adding one changes only the lowest digit. */
function oddAddition({ exp, log }: Logarithms, prime: number): Addition {
  const units = log.length - 1;
  function add(a: number, b: number): number {
    if (a === 0) return b;
    const ratio = exp[log[b] + units - log[a]];
    return exp[log[a] + log[ratio % prime === prime - 1 ? ratio + 1 - prime : ratio + 1]];
  }
  return {
    add,
    neg: (a) => exp[log[a] + units / 2],
    addScaled(target, to, source, from, length, scalar) {
      const shift = log[scalar];
      for (let i = 0; i < length; i++)
        target[to + i] = add(target[to + i], exp[shift + log[source[from + i]]]);
    },
  };
}

/** Polynomials over a prime field, modulo a monic irreducible one. The generator is the least one. */
export function extensionArithmetic(base: Field, modulus: readonly number[]): Arithmetic {
  const prime = base.order;
  const order = prime ** (modulus.length - 1);
  const units = order - 1;
  let generator = prime;
  while (!isPrimitive(base, toDigits(generator, prime), modulus)) generator++;
  const tables = logarithms(base, modulus, order, generator);
  const { exp, log } = tables;
  return {
    order,
    generator,
    ...(prime === 2 ? binaryAddition(tables) : oddAddition(tables, prime)),
    mul: (a, b) => exp[log[a] + log[b]],
    inv: (a) => exp[units - log[a]],
    pow: (a, exponent) => exp[(log[a] * exponent) % units],
  };
}
