import { matrices, polynomials, vandermonde } from "@dallr/galois-fields";

/**
 * A random non-zero word of a subspace-design code's lanes that vanishes at these positions: a codeword if
 * `checked`, and otherwise only an interleaved Reed-Solomon word.
 */
export function vanishingWord(code, zeros, random, checked) {
  const { field, width, degreeBound: k, points } = code;
  const ring = polynomials(field);
  const { multiply, nullSpace } = matrices(field);
  const vanishing = zeros.reduce((product, i) => ring.mul(product, [field.neg(points[i]), 1]), [1]);
  const terms = k - zeros.length;
  // Row j gives coefficient j of the product of `vanishing` and a polynomial with `terms` coefficients.
  const convolution = Array.from({ length: k }, (_, j) =>
    Array.from({ length: terms }, (_, t) => vanishing[j - t] ?? 0),
  );
  let data = random.vector(field, terms * width);
  if (checked) {
    const equations = code.moduli.flatMap((modulus, j) => {
      const powers = [[1]];
      while (powers.length < width) powers.push(ring.divide([0, ...powers.at(-1)], modulus).remainder);
      return Array.from({ length: code.checks }, (_, i) =>
        convolution[j].flatMap((scale) => powers.map((power) => field.mul(scale, power[i] ?? 0))),
      );
    });
    const basis = nullSpace(equations);
    data = multiply([random.vector(field, basis.rows)], basis).data;
  }
  return multiply(vandermonde(field, points, k), multiply(convolution, { rows: terms, columns: width, data }))
    .data;
}

/** Rewrites `count` positions from some decoys, each of which also has `shared` of the honest symbols. */
export function plantDecoys(code, sent, random, { decoys, count, shared, checked }) {
  const order = random.sample(code.length, code.length);
  const honest = order.slice(count);
  const planted = Array.from({ length: decoys }, () => {
    const zeros = random.sample(honest.length, shared).map((i) => honest[i]);
    return vanishingWord(code, zeros, random, checked).map((value, i) => code.field.add(value, sent[i]));
  });
  const word = sent.slice();
  order.slice(0, count).forEach((position, i) => {
    const at = position * code.width;
    word.set(planted[i % decoys].subarray(at, at + code.width), at);
  });
  return { word, planted };
}
