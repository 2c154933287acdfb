import { TEMPORARY } from "../src/kernels/layout";
import { zipFirst, zipSecond } from "./vectors";

/** Zips each row of a square block's upper half with one of its lower half. */
// @inline
function zipRows<T>(target: i32, stride: i32, source: i32, sourceStride: i32): void {
  const half = 8 / (sizeof<T>() as i32);
  for (let i = 0; i < half; i++, target += 2 * stride, source += sourceStride) {
    const upper = v128.load(source);
    const lower = v128.load(source + half * sourceStride);
    v128.store(target, zipFirst<T>(upper, lower));
    v128.store(target + stride, zipSecond<T>(upper, lower));
  }
}

/** A zip rotates the bits of (row, column) by one place, so log₂(side) of them exchange the two. */
function transposeBlock<T>(target: i32, stride: i32, source: i32, sourceStride: i32): void {
  zipRows<T>(TEMPORARY, 16, source, sourceStride);
  zipRows<T>(TEMPORARY + 256, 16, TEMPORARY, 16);
  if (sizeof<T>() == 1) zipRows<T>(TEMPORARY, 16, TEMPORARY + 256, 16);
  zipRows<T>(target, stride, sizeof<T>() == 1 ? TEMPORARY : TEMPORARY + 256, 16);
}

/** target = sourceᵀ, where the source is rows × columns. */
export function transpose<T>(
  target: i32,
  stride: i32,
  source: i32,
  sourceStride: i32,
  rows: i32,
  columns: i32,
): void {
  const unit = sizeof<T>() as i32;
  const side = 16 / unit;
  if (rows < side || columns < side) {
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) {
        store<T>(target + j * stride + i * unit, load<T>(source + i * sourceStride + j * unit));
      }
    }
    return;
  }
  // The last block in each direction overlaps the one before it.
  for (let row = 0; row < rows; row += side) {
    const i = min(row, rows - side);
    for (let column = 0; column < columns; column += side) {
      const j = min(column, columns - side);
      transposeBlock<T>(
        target + j * stride + i * unit,
        stride,
        source + i * sourceStride + j * unit,
        sourceStride,
      );
    }
  }
}
