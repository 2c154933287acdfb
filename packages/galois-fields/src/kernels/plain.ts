import type { Arithmetic } from "../arithmetic/types.js";
import { zeros } from "../elements.js";
import type { Kernel, Matrix, Vector } from "../types.js";
import {
  checkAddScaled,
  checkMultiplyAdd,
  checkScaleRows,
  checkTarget,
  checkTranspose,
  strideOf,
} from "./shapes.js";

function swap(data: Vector, first: number, second: number, length: number): void {
  for (let i = 0; i < length; i++) {
    const kept = data[first + i];
    data[first + i] = data[second + i];
    data[second + i] = kept;
  }
}

/** The kernel in plain JavaScript, for every field. It is the reference that the SIMD kernel must equal. */
export function plainKernel(arithmetic: Arithmetic): Kernel {
  const { order } = arithmetic;

  function scale(data: Vector, start: number, length: number, scalar: number): void {
    if (scalar === 1) return;
    for (let i = start; i < start + length; i++) data[i] = arithmetic.mul(scalar, data[i]);
  }

  // An unreduced echelon form is not unique. Every kernel takes the first row that can be the pivot, swaps it
  // into place and clears the column with it, and so gives the same one.
  function eliminate(target: Matrix, reduced: boolean): number[] {
    checkTarget(target);
    const { rows, columns, data } = target;
    const stride = strideOf(target);
    const pivots: number[] = [];
    for (let column = 0; column < columns && pivots.length < rows; column++) {
      const rank = pivots.length;
      let found = rank;
      while (found < rows && data[found * stride + column] === 0) found++;
      if (found === rows) continue;
      const pivot = rank * stride + column;
      const length = columns - column;
      if (found !== rank) swap(data, pivot, found * stride + column, length);
      scale(data, pivot, length, arithmetic.inv(data[pivot]));
      for (let row = reduced ? 0 : found + 1; row < rows; row++) {
        const at = row * stride + column;
        if (row !== rank && data[at] !== 0)
          arithmetic.addScaled(data, at, data, pivot, length, arithmetic.neg(data[at]));
      }
      pivots.push(column);
    }
    return pivots;
  }

  return Object.freeze<Kernel>({
    name: "plain",
    addScaled(target, source, scalar) {
      checkAddScaled(target, source, scalar, order);
      if (scalar !== 0) arithmetic.addScaled(target, 0, source, 0, target.length, scalar);
    },
    scaleRows(target, scalars) {
      checkScaleRows(target, scalars);
      const stride = strideOf(target);
      for (let i = 0; i < target.rows; i++) scale(target.data, i * stride, target.columns, scalars[i]);
    },
    multiplyAdd(target, left, right) {
      checkMultiplyAdd(target, left, right);
      const targetStride = strideOf(target);
      const leftStride = strideOf(left);
      const rightStride = strideOf(right);
      for (let i = 0; i < left.rows; i++) {
        for (let j = 0; j < left.columns; j++) {
          const scalar = left.data[i * leftStride + j];
          if (scalar === 0) continue;
          arithmetic.addScaled(
            target.data,
            i * targetStride,
            right.data,
            j * rightStride,
            right.columns,
            scalar,
          );
        }
      }
    },
    transpose(target, source) {
      checkTranspose(target, source);
      const targetStride = strideOf(target);
      const sourceStride = strideOf(source);
      for (let i = 0; i < source.rows; i++) {
        for (let j = 0; j < source.columns; j++) {
          target.data[j * targetStride + i] = source.data[i * sourceStride + j];
        }
      }
    },
    eliminate,
    withScratch: (use) => use((length) => zeros(order, length)),
  });
}
