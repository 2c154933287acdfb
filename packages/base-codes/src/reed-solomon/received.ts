import { checkPosition, checkVector, DallrError, type Shape } from "@dallr/core";
import type { Vector } from "@dallr/galois-fields";
import { copyOf } from "./points.js";
import type { SameKind } from "./types.js";

/** The different positions among `positions`, in increasing order, checked to lie in a word of this length. */
export function sortedPositions(positions: Iterable<number>, length: number): number[] {
  const distinct = [...new Set(positions)];
  for (const position of distinct) checkPosition(position, length);
  return distinct.sort((a, b) => a - b);
}

/** The positions of a word of this length that are not among `positions`. */
export function otherPositions(positions: Iterable<number>, length: number): number[] {
  const taken = new Uint8Array(length);
  for (const position of positions) {
    checkPosition(position, length);
    taken[position] = 1;
  }
  const others: number[] = [];
  for (let i = 0; i < length; i++) if (!taken[i]) others.push(i);
  return others;
}

/** Throws unless a code with this many checks, n − k, can fill that many erasures. */
export function checkErasures(checks: number, erasures: number): void {
  if (erasures <= checks) return;
  throw new DallrError(
    "uncorrectable",
    `${erasures} erasures are more than the ${checks} that can be filled`,
  );
}

/** A checked copy of a received word with zeros at the erasures, where it may have held any placeholder. */
export function receivedWord(
  { field, length }: Shape,
  values: ArrayLike<number>,
  erasures: number[],
): Vector {
  if (erasures.length === 0 || values.length !== length) {
    return copyOf(field, checkVector("the received word", field, values, length));
  }
  const word = Array.from(values);
  for (const position of erasures) word[position] = 0;
  return field.elements(word, "the received word");
}

/** Several times faster than `Array.from`, which goes through an iterator. */
export function toArray(vector: Vector): number[] {
  const array: number[] = [];
  for (let i = 0; i < vector.length; i++) array.push(vector[i]);
  return array;
}

/** The word as a plain array if `input` is one. */
export function sameKind<Input>(input: Input, word: Vector): SameKind<Input> {
  return (Array.isArray(input) ? toArray(word) : word) as SameKind<Input>;
}
