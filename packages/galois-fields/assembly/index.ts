// The module's exports, which choose the element type. `src/kernels/machine.ts` declares them for the host.

import { addScaled as addScaledOf, scaleRows as scaleRowsOf } from "./add-scaled";
import { eliminate as eliminateOf } from "./eliminate";
import { multiplyAdd as multiplyAddOf } from "./multiply-add";
import { transpose as transposeOf } from "./transpose";
import { degree } from "./vectors";

export { interpolate } from "./interpolate";
export { selectField } from "./vectors";

export function addScaled(target: i32, source: i32, size: i32, scalar: i32): void {
  if (degree <= 8) addScaledOf<u8>(target, source, size, scalar);
  else addScaledOf<u16>(target, source, size, scalar);
}

export function scaleRows(target: i32, stride: i32, rows: i32, size: i32, scalars: i32): void {
  if (degree <= 8) scaleRowsOf<u8>(target, stride, rows, size, scalars);
  else scaleRowsOf<u16>(target, stride, rows, size, scalars);
}

export function multiplyAdd(
  target: i32,
  stride: i32,
  left: i32,
  leftStride: i32,
  right: i32,
  rightStride: i32,
  rows: i32,
  inner: i32,
  size: i32,
): void {
  if (degree <= 8) multiplyAddOf<u8>(target, stride, left, leftStride, right, rightStride, rows, inner, size);
  else multiplyAddOf<u16>(target, stride, left, leftStride, right, rightStride, rows, inner, size);
}

export function transpose(
  target: i32,
  stride: i32,
  source: i32,
  sourceStride: i32,
  rows: i32,
  columns: i32,
): void {
  if (degree <= 8) transposeOf<u8>(target, stride, source, sourceStride, rows, columns);
  else transposeOf<u16>(target, stride, source, sourceStride, rows, columns);
}

export function eliminate(
  matrix: i32,
  stride: i32,
  rows: i32,
  columns: i32,
  reduced: bool,
  pivots: i32,
  work: i32,
): i32 {
  if (degree <= 8) return eliminateOf<u8>(matrix, stride, rows, columns, reduced, pivots, work);
  return eliminateOf<u16>(matrix, stride, rows, columns, reduced, pivots, work);
}
