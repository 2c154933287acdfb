import type { Matrix } from "../types.js";
import { strideOf } from "./shapes.js";

/** Where to cut a dimension in two: at a whole number of vectors, if it has several. */
export function middle(length: number): number {
  return length > 64 ? (length >>> 6) << 5 : length >>> 1;
}

/** Windows on the upper and the lower part. */
export function cutRows(matrix: Matrix): [Matrix, Matrix] {
  const { rows, columns, data } = matrix;
  const stride = strideOf(matrix);
  const cut = middle(rows);
  return [
    { rows: cut, columns, data, stride },
    { rows: rows - cut, columns, data: data.subarray(cut * stride), stride },
  ];
}

/** Windows on the left and the right part. */
export function cutColumns(matrix: Matrix): [Matrix, Matrix] {
  const { rows, columns, data } = matrix;
  const stride = strideOf(matrix);
  const cut = middle(columns);
  return [
    { rows, columns: cut, data, stride },
    { rows, columns: columns - cut, data: data.subarray(cut), stride },
  ];
}
