import { DallrError } from "../errors.js";
import type { Field, Vector } from "../types.js";
import { combine, divide, evaluate, gcd, powMod, subtract } from "./ring.js";

/** Up to this order, trying every element is quicker than splitting. */
const SEARCH_ORDER = 256;

/**
 * A polynomial that vanishes on about half of the field, modulo f. Any two elements are told apart by some
 * attempt: by the trace of their products with a basis element in characteristic 2, and otherwise by the
 * quadratic character of their shifts (Berlekamp; Cantor and Zassenhaus).
 */
function splitter(field: Field, f: Vector, attempt: number): Vector {
  if (field.characteristic !== 2) {
    const character = powMod(field, field.elements([attempt, 1]), (field.order - 1) / 2, f);
    return subtract(field, character, field.elements([1]));
  }
  let term = field.elements([0, 2 ** attempt]);
  let trace = term;
  for (let i = 1; i < field.degree; i++) {
    term = powMod(field, term, 2, f);
    trace = combine(field, trace, 1, term);
  }
  return trace;
}

/** The roots of a monic product of distinct linear factors that no earlier attempt separates. */
function split(field: Field, f: Vector, firstAttempt: number): number[] {
  if (f.length <= 2) return f.length === 2 ? [field.neg(f[0])] : [];
  for (let attempt = firstAttempt; ; attempt++) {
    const factor = gcd(field, f, splitter(field, f, attempt));
    if (factor.length === 1 || factor.length === f.length) continue;
    return [factor, divide(field, f, factor).quotient].flatMap((part) => split(field, part, attempt + 1));
  }
}

/** The distinct roots in the field, in increasing order. */
export function roots(field: Field, f: Vector): number[] {
  if (f.length === 0)
    throw new DallrError("invalid-parameter", "every element is a root of the zero polynomial");
  if (f.length <= 2) return f.length === 2 ? [field.neg(field.div(f[0], f[1]))] : [];
  if (field.order <= SEARCH_ORDER) {
    const found = [];
    for (let point = 0; point < field.order; point++) if (evaluate(field, f, point) === 0) found.push(point);
    return found;
  }
  const x = field.elements([0, 1]);
  const linearPart = gcd(field, f, subtract(field, powMod(field, x, field.order, f), x));
  return split(field, linearPart, 0).sort((a, b) => a - b);
}

/** Ben-Or's test: x^(q^d) − x is the product of the irreducibles whose degree divides d. */
export function isIrreducible(field: Field, f: Vector): boolean {
  const x = field.elements([0, 1]);
  let frobenius = x;
  for (let degree = 1; 2 * degree < f.length; degree++) {
    frobenius = powMod(field, frobenius, field.order, f);
    if (gcd(field, f, subtract(field, frobenius, x)).length > 1) return false;
  }
  return f.length > 1;
}
