import { copyRun } from "@dallr/core";
import { matrices, vandermonde, type Field, type Matrix, type Vector } from "@dallr/galois-fields";

/** Completes `copies` interleaved words from their values at some symbols, into a new vector. */
export type Extension = (word: Vector, copies: number) => Vector;

/**
 * Interpolation between the symbols of a word whose element a is f(γ^a), for f of degree below `dimension`.
 * The result takes ⌈dimension/folding⌉ positions, of whose elements it uses the first `dimension`, and the
 * positions to fill.
 *
 * With g(d) = γ^d − 1, g(0) = 1, and W(b) the product of g(b − a) over the known a, Lagrange's formula reads
 * f(γ^b) = W(b) · Σ f(γ^a) / (W(a) · g(b − a)). Between two symbols that is a Toeplitz matrix, and one transform
 * to 2·folding − 1 points makes all of them diagonal. So a word costs about 2·folding multiplications an
 * element, where the whole matrix would cost `dimension`.
 */
export function extensions(
  field: Field,
  length: number,
  folding: number,
  dimension: number,
): (known: readonly number[], targets: readonly number[]) => Extension {
  const { kernel, generator } = field;
  const size = length * folding;
  const bins = 2 * folding - 1;
  const tabulate = (count: number, entry: (i: number) => number): Vector =>
    field.vector(count).map((_, i) => entry(i));

  // Both tables are indexed by d + size − 1. `products` holds the product of the gaps before that index.
  const gaps = tabulate(2 * size - 1, (i) => field.sub(field.pow(generator, i - size + 1), 1) || 1);
  const products = field.vector(2 * size).fill(1);
  gaps.forEach((gap, i) => (products[i + 1] = field.mul(products[i], gap)));

  const { inverse, multiply } = matrices(field);
  const nodes = tabulate(bins, (i) => field.pow(generator, i));
  const powers = vandermonde(field, nodes, bins);
  const backward = { ...powers, rows: folding };
  const forward = vandermonde(field, nodes, folding);
  for (let bin = 0; bin < bins; bin++) forward.data.subarray(bin * folding, (bin + 1) * folding).reverse();
  // Row (i − j) + length − 1 is the diagonal form of the matrix from symbol j to symbol i.
  const spectra = multiply(
    { rows: 2 * length - 1, columns: bins, stride: folding, data: gaps.map((gap) => field.inv(gap)) },
    inverse(powers),
  ).data;

  return (known, targets) => {
    const whole = new Set(known.slice(0, Math.floor(dimension / folding)));
    const wanted = targets.filter((position) => !whole.has(position));
    const used = known.map((_, j) => Math.min(folding, dimension - j * folding));
    const weight = (point: number): number =>
      known.reduce((product, position, j) => {
        const end = point - position * folding + size;
        return field.mul(product, field.div(products[end], products[end - used[j]]));
      }, 1);
    const byLane = (positions: readonly number[], entry: (point: number, index: number) => number): Vector =>
      tabulate(folding * positions.length, (i) => {
        const [lane, j] = [Math.floor(i / positions.length), i % positions.length];
        return entry(positions[j] * folding + lane, j * folding + lane);
      });
    const before = byLane(known, (point, index) => (index < dimension ? field.inv(weight(point)) : 0));
    const after = byLane(wanted, weight);
    const pairs = wanted.length * known.length;
    const mixing = field.vector(bins * pairs);
    for (let bin = 0, at = 0; bin < bins; bin++) {
      for (const to of wanted)
        for (const from of known) mixing[at++] = spectra[(to - from + length - 1) * bins + bin];
    }

    return (word, copies) =>
      kernel.withScratch((allocate) => {
        const width = folding * copies;
        const matrix = (rows: number, columns: number): Matrix => ({
          rows,
          columns,
          data: allocate(rows * columns),
        });
        const part = (data: Vector, index: number, rows: number, columns: number): Matrix => ({
          rows,
          columns,
          data: data.subarray(index * rows * columns, (index + 1) * rows * columns),
        });

        const given = matrix(known.length * copies, folding);
        known.forEach((position, j) => copyRun(given.data, j * width, word, position * width, width));
        const lanes = matrix(folding, given.rows);
        kernel.transpose(lanes, given);
        kernel.scaleRows(part(lanes.data, 0, before.length, copies), before);
        const source = matrix(bins, lanes.columns);
        kernel.multiplyAdd(source, forward, lanes);

        const target = matrix(bins, wanted.length * copies);
        for (let bin = 0; bin < bins; bin++) {
          kernel.multiplyAdd(
            part(target.data, bin, wanted.length, copies),
            part(mixing, bin, wanted.length, known.length),
            part(source.data, bin, known.length, copies),
          );
        }

        const values = matrix(folding, target.columns);
        kernel.multiplyAdd(values, backward, target);
        kernel.scaleRows(part(values.data, 0, after.length, copies), after);
        const found = matrix(values.columns, folding);
        kernel.transpose(found, values);

        const result = field.vector(length * width);
        wanted.forEach((position, i) => copyRun(result, position * width, found.data, i * width, width));
        known.forEach((position, j) => {
          const run = used[j] === folding ? width : used[j];
          for (let at = 0; at < width; at += Math.max(run, folding)) {
            copyRun(result, position * width + at, given.data, j * width + at, run);
          }
        });
        return result;
      });
  };
}
