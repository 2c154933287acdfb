import { isElement } from "../elements.js";
import { DallrError } from "../errors.js";
import type { Matrix, Vector } from "../types.js";

/** The distance between the starts of two rows. */
export function strideOf(matrix: Matrix): number {
  return matrix.stride ?? matrix.columns;
}

/** The number of entries from the first to the last, gaps between rows included. */
export function spanOf(matrix: Matrix): number {
  return matrix.rows === 0 || matrix.columns === 0
    ? 0
    : (matrix.rows - 1) * strideOf(matrix) + matrix.columns;
}

/** Such as "3×4". */
export function shapeOf({ rows, columns }: Matrix): string {
  return `${rows}×${columns}`;
}

/** Refuses a matrix that does not lie within its data. */
export function checkMatrix(matrix: Matrix): void {
  const { rows, columns, data } = matrix;
  const stride = strideOf(matrix);
  if (rows >>> 0 !== rows || columns >>> 0 !== columns || stride >>> 0 !== stride) {
    throw new DallrError("invalid-parameter", `no matrix is ${shapeOf(matrix)} with stride ${stride}`);
  }
  if (spanOf(matrix) > data.length) {
    throw new DallrError(
      "wrong-length",
      `a ${shapeOf(matrix)} matrix with stride ${stride} needs ${spanOf(matrix)} entries, not ${data.length}`,
    );
  }
}

/** Refuses, besides, a matrix to be written whose rows overlap. */
export function checkTarget(target: Matrix): void {
  checkMatrix(target);
  if (target.rows > 1 && strideOf(target) < target.columns) {
    throw new DallrError("invalid-parameter", `rows of ${target.columns} overlap at stride ${target.stride}`);
  }
}

export function checkAddScaled(target: Vector, source: Vector, scalar: number, order: number): void {
  if (target.length !== source.length) {
    throw new DallrError("wrong-length", `cannot add ${source.length} elements to ${target.length}`);
  }
  if (!isElement(scalar, order)) {
    throw new DallrError("out-of-range", `the scalar ${scalar} is outside a field of ${order} elements`);
  }
}

export function checkScaleRows(target: Matrix, scalars: Vector): void {
  checkTarget(target);
  if (scalars.length < target.rows) {
    throw new DallrError("wrong-length", `cannot scale ${target.rows} rows by ${scalars.length} scalars`);
  }
}

export function checkMultiplyAdd(target: Matrix, left: Matrix, right: Matrix): void {
  checkTarget(target);
  checkMatrix(left);
  checkMatrix(right);
  if (left.columns !== right.rows || target.rows !== left.rows || target.columns !== right.columns) {
    throw new DallrError(
      "wrong-length",
      `cannot multiply a ${shapeOf(left)} matrix by a ${shapeOf(right)} one into a ${shapeOf(target)} one`,
    );
  }
}

export function checkTranspose(target: Matrix, source: Matrix): void {
  checkTarget(target);
  checkMatrix(source);
  if (target.rows !== source.columns || target.columns !== source.rows) {
    throw new DallrError(
      "wrong-length",
      `cannot transpose a ${shapeOf(source)} matrix into a ${shapeOf(target)} one`,
    );
  }
}
