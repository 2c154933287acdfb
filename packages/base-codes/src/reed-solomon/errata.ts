import type { Field, Vector } from "@dallr/galois-fields";
import type { Layout } from "./layout.js";
import { withRoots } from "./points.js";

/**
 * Corrects `word` in place and returns the positions of its errors, or undefined if no codeword has
 * 2·errors + erasures ≤ n − k. The erasures are distinct.
 *
 * An error e_i adds u_i·e_i·x_i^j to syndrome j, so the syndromes obey the recurrence whose characteristic
 * roots are the damaged points. Locators here are Π (X − x_i), not Π (1 − x_i·X), so 0 can be a point. Once
 * the locator has as many different roots as its degree, Forney's values account for every syndrome, and the
 * result is a codeword without a further check.
 */
export function correct(layout: Layout, word: Vector, erasures: readonly number[]): number[] | undefined {
  const { field, points } = layout;
  if (erasures.length > points.length - layout.dimension) return undefined;
  const syndromes = layout.syndromes(word);
  const erased = erasures.map((position) => points[position]);
  const sequence = erased.length === 0 ? syndromes : withoutRoots(field, syndromes, erased);
  const locator = berlekampMassey(field, sequence);
  if (!locator) return undefined;

  const errors: number[] = [];
  if (locator.length > 1) {
    const values = layout.locate(locator);
    for (const position of erasures) values[position] = 1;
    for (let i = 0; i < values.length; i++) if (values[i] === 0) errors.push(i);
    if (errors.length !== locator.length - 1) return undefined;
  }
  forney(layout, word, syndromes, withRoots(field, erased, locator), errors.concat(erasures));
  return errors;
}

/** Fills at most n − k distinct erasures in place, trusting every other symbol. */
export function refill(layout: Layout, word: Vector, erasures: readonly number[]): void {
  if (erasures.length === 0) return;
  const erased = erasures.map((position) => layout.points[position]);
  forney(layout, word, layout.syndromes(word), withRoots(layout.field, erased), erasures);
}

/** Forney's syndromes: each root's geometric progression is cancelled, at the cost of one term. */
function withoutRoots(field: Field, syndromes: Vector, roots: readonly number[]): Vector {
  const sequence = syndromes.slice();
  let length = sequence.length;
  for (const root of roots) {
    length--;
    for (let j = 0; j < length; j++) sequence[j] = field.sub(sequence[j + 1], field.mul(root, sequence[j]));
  }
  return sequence.subarray(0, length);
}

/**
 * The characteristic polynomial, the constant term first, of the sequence's shortest recurrence, or undefined
 * if that is longer than half of the sequence (Massey, "Shift-register synthesis and BCH decoding").
 */
function berlekampMassey(field: Field, sequence: Vector): Vector | undefined {
  const most = sequence.length >> 1;
  const current = field.vector(most + 1);
  const previous = field.vector(most + 1);
  current[0] = previous[0] = 1;
  let length = 0;
  let previousLength = 0;
  let previousMiss = 1;
  for (let step = 0, gap = 1; step < sequence.length; step++, gap++) {
    let miss = sequence[step];
    for (let i = 1; i <= length; i++) miss = field.add(miss, field.mul(current[i], sequence[step - i]));
    if (miss === 0) continue;
    const scale = field.div(miss, previousMiss);
    if (2 * length > step) {
      for (let i = 0; i <= previousLength; i++) {
        current[i + gap] = field.sub(current[i + gap], field.mul(scale, previous[i]));
      }
      continue;
    }
    previousLength = length;
    length = step + 1 - length;
    if (length > most) return undefined;
    // From the top down, so that the old register can replace the one that is being read.
    for (let i = length; i >= 0; i--) {
      const old = current[i];
      if (i >= gap) current[i] = field.sub(old, field.mul(scale, previous[i - gap]));
      previous[i] = old;
    }
    previousMiss = miss;
    gap = 0;
  }
  return current.slice(0, length + 1).reverse();
}

/** Subtracts e_i = ω(x_i) / (u_i·σ′(x_i)) at the locator σ's roots, where ω/σ = Σ syndrome_j / X^(j + 1). */
function forney(
  layout: Layout,
  word: Vector,
  syndromes: Vector,
  locator: Vector,
  positions: readonly number[],
): void {
  const { field, points } = layout;
  const dual = layout.dual();
  const count = positions.length;
  const evaluator = field.vector(count);
  for (let m = 0; m < count; m++) {
    let sum = 0;
    for (let j = 0; m + j < count; j++) sum = field.add(sum, field.mul(locator[m + j + 1], syndromes[j]));
    evaluator[m] = sum;
  }
  for (const position of positions) {
    const x = points[position];
    let value = 0;
    let slope = dual[position];
    for (let m = count - 1; m >= 0; m--) {
      value = field.add(field.mul(value, x), evaluator[m]);
      if (positions[m] !== position) slope = field.mul(slope, field.sub(x, points[positions[m]]));
    }
    word[position] = field.sub(word[position], field.div(value, slope));
  }
}
