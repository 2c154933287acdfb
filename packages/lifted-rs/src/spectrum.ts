import type { Field, Matrix, Vector } from "@dallr/galois-fields";

/** `count` rows of a matrix, from row `first` and `step` apart, as a window on it. */
export function rowsOf(matrix: Matrix, first: number, count: number, step = 1): Matrix {
  const { columns, data, stride = columns } = matrix;
  return { rows: count, columns, data: data.subarray(first * stride), stride: stride * step };
}

/** The matrix with these entries. */
export function tabulate(
  field: Field,
  rows: number,
  columns: number,
  entry: (row: number, column: number) => number,
): Matrix {
  const data = field.vector(rows * columns);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) data[i * columns + j] = entry(i, j);
  return { rows, columns, data };
}

/** The weight of a polynomial's value at `points[index]` in its coefficient of x^exponent. */
export function coefficientWeight(points: Vector, exponent: number, index: number): number {
  const units = points.length - 1;
  if (exponent === units) return 1;
  if (exponent === 0 || index === units) return exponent === 0 && index === units ? 1 : 0;
  return points[((units - exponent) * index) % units];
}

/**
 * Adds to `target` the coefficients of the polynomials whose values at 1, g, g², …, 0 are the rows of
 * `values`, which must be contiguous. Their degree must be below q − 1, as it is in every code that has
 * checks. `spare` is working space of the same size.
 */
export type Spectrum = (target: Matrix, values: Matrix, spare: Vector) => void;

/**
 * A Fourier transform of length q − 1 = short · long in two Cooley-Tukey stages, which cost short + long
 * multiplications an element.
 */
export function spectrumTransform(field: Field, points: Vector): Spectrum {
  const { kernel } = field;
  const units = points.length - 1;
  let short = Math.floor(Math.sqrt(units));
  while (units % short > 0) short--;
  const long = units / short;
  const root = (power: number): number => points[(units - (power % units)) % units];
  const first = tabulate(field, short, short, (a, i) => root(a * i * long));
  const second = Array.from({ length: short }, (_, residue) =>
    tabulate(field, long, long, (a, i) => root((a * short + residue) * i)),
  );
  return (target, values, spare) => {
    const lanes = values.columns;
    const folded = { rows: short, columns: long * lanes, data: spare.fill(0) };
    kernel.multiplyAdd(folded, first, { ...folded, data: values.data });
    second.forEach((matrix, residue) => {
      const part = { rows: long, columns: lanes, data: spare.subarray(residue * long * lanes) };
      kernel.multiplyAdd(rowsOf(target, residue, long, short), matrix, part);
    });
  };
}
