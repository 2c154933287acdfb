import { DallrError, type Field, type Vector } from "@dallr/galois-fields";

/**
 * Rewrites elements of one binary field as elements of another, lowest bit first, until `target` is full.
 * Bits that the source lacks are zeros. Returns whether the bits that did not fit were all zero.
 */
export function repack(to: Field, target: Vector, from: Field, source: Vector): boolean {
  if (to.order === from.order) {
    target.set(source.length > target.length ? source.subarray(0, target.length) : source);
    target.fill(0, source.length);
    return isZeroFrom(source, target.length);
  }
  if (to.characteristic !== 2 || from.characteristic !== 2 || Math.max(to.degree, from.degree) > 16) {
    throw new DallrError(
      "parts-do-not-fit",
      `only binary fields up to GF(2^16) can be packed into each other, not ${from.toString()} into ${to.toString()}`,
    );
  }
  const taken = from.degree;
  const given = to.degree;
  const mask = to.order - 1;
  let pending = 0;
  let bits = 0;
  let read = 0;
  for (let i = 0; i < target.length; i++) {
    for (; bits < given; bits += taken) if (read < source.length) pending |= source[read++] << bits;
    target[i] = pending & mask;
    pending >>>= given;
    bits -= given;
  }
  return pending === 0 && isZeroFrom(source, read);
}

function isZeroFrom(values: Vector, start: number): boolean {
  for (let i = start; i < values.length; i++) if (values[i] !== 0) return false;
  return true;
}
