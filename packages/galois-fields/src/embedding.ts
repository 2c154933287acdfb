import { toDigits } from "./arithmetic/integers.js";
import { DallrError } from "./errors.js";
import { polynomials } from "./polynomials/polynomials.js";
import type { Field } from "./types.js";

/** A map of one field into another that preserves sums and products. */
export interface Embedding {
  readonly subfield: Field;
  readonly field: Field;
  /** The image of an element of the subfield. */
  embed(element: number): number;
  /** The element of the subfield that has this image, or `undefined` when there is none. */
  restrict(element: number): number | undefined;
}

/**
 * Embeds GF(p^d) in GF(p^m), where d divides m. With the default moduli, generator g of the subfield goes to
 * G^((p^m − 1)/(p^d − 1)), so embeddings through a tower of fields agree with the direct one.
 */
export function subfieldEmbedding(subfield: Field, field: Field): Embedding {
  if (subfield.characteristic !== field.characteristic || field.degree % subfield.degree !== 0) {
    throw new DallrError("invalid-parameter", `${subfield} is not a subfield of ${field}`);
  }
  const prime = field.characteristic;
  if (subfield.degree === 1) {
    return Object.freeze<Embedding>({
      subfield,
      field,
      embed: (element) => subfield.add(element, 0),
      restrict: (element) => (field.add(element, 0) < prime ? element : undefined),
    });
  }

  // An embedding is fixed by the image of x, which can be any root of the subfield's modulus.
  const { evaluate, roots } = polynomials(field);
  const candidates = roots(toDigits(subfield.modulus, prime));
  const norm = field.pow(prime, (field.order - 1) / (subfield.order - 1));
  const root = candidates.includes(norm) ? norm : candidates[0];
  const generatorImage = evaluate(toDigits(subfield.generator, prime), root);

  const images = field.vector(subfield.order);
  const preimages = subfield.vector(field.order);
  for (let count = 1, element = 1, image = 1; count < subfield.order; count++) {
    images[element] = image;
    preimages[image] = element;
    element = subfield.mul(element, subfield.generator);
    image = field.mul(image, generatorImage);
  }
  return Object.freeze<Embedding>({
    subfield,
    field,
    embed: (element) => images[subfield.add(element, 0)],
    restrict: (element) => (field.add(element, 0) === 0 ? 0 : preimages[element] || undefined),
  });
}
