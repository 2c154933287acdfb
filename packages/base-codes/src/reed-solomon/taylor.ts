import type { Field, Matrix, Vector } from "@dallr/galois-fields";

/**
 * Fills `data` with the matrix that takes a polynomial of `length` coefficients to its first `orders` Hasse
 * derivatives at x: entry (a, d) is the coefficient of T^a in (x + T)^d.
 */
export function taylorMatrix(field: Field, x: number, orders: number, length: number, data: Vector): Matrix {
  for (let a = 0; a < orders; a++) {
    let entry = (data[a * length] = a === 0 ? 1 : 0);
    for (let d = 1; d < length; d++) {
      entry = field.add(field.mul(entry, x), a === 0 ? 0 : data[(a - 1) * length + d - 1]);
      data[a * length + d] = entry;
    }
  }
  return { rows: orders, columns: length, data };
}
