// Products in which one dimension is too small to pay for the tables of `bit-planes.ts`. Each works on strips
// of up to four vectors that stay in registers; `vectors` is a constant wherever a strip function is inlined.

import { NIBBLE, PRODUCTS } from "../src/kernels/layout";
import { addScaled, times } from "./add-scaled";
import { addAt, firstBytes, high, lookUp, low } from "./vectors";

/** The vector at an offset into a strip of `size` bytes, with zeros beyond the strip. */
// @inline
function loadWithin(strip: i32, offset: i32, size: i32): v128 {
  return v128.and(v128.load(strip + offset), firstBytes(size - offset));
}

// @inline
function outerStrip(
  target: i32,
  stride: i32,
  rows: i32,
  column: i32,
  columnStride: i32,
  row: i32,
  size: i32,
  vectors: i32,
): void {
  const nibble = v128.load(NIBBLE);
  const a = vectors > 1 ? v128.load(row) : loadWithin(row, 0, size);
  const b = vectors > 2 ? v128.load(row, 16) : vectors > 1 ? loadWithin(row, 16, size) : a;
  const c = vectors > 3 ? v128.load(row, 32) : vectors > 2 ? loadWithin(row, 32, size) : a;
  const d = vectors > 3 ? loadWithin(row, 48, size) : a;
  for (; rows > 0; rows--, target += stride, column += columnStride) {
    const table = (load<u8>(column) as i32) << 5;
    if (table == 0) continue;
    const lows = v128.load(table, PRODUCTS);
    const highs = v128.load(table, PRODUCTS + 16);
    addAt(target, lookUp(lows, highs, low(a, nibble), high(a, nibble)));
    if (vectors > 1) addAt(target + 16, lookUp(lows, highs, low(b, nibble), high(b, nibble)));
    if (vectors > 2) addAt(target + 32, lookUp(lows, highs, low(c, nibble), high(c, nibble)));
    if (vectors > 3) addAt(target + 48, lookUp(lows, highs, low(d, nibble), high(d, nibble)));
  }
}

/** target += column · row. The column may be one of the target's own. */
export function addOuterProduct<T>(
  target: i32,
  stride: i32,
  rows: i32,
  column: i32,
  columnStride: i32,
  row: i32,
  size: i32,
): void {
  if (sizeof<T>() == 2) {
    for (let i = 0; i < rows; i++) {
      addScaled<T>(target + i * stride, row, size, load<T>(column + i * columnStride) as i32);
    }
    return;
  }
  for (; size > 48; size -= 64, target += 64, row += 64) {
    outerStrip(target, stride, rows, column, columnStride, row, size, 4);
  }
  if (size > 32) outerStrip(target, stride, rows, column, columnStride, row, size, 3);
  else if (size > 16) outerStrip(target, stride, rows, column, columnStride, row, size, 2);
  else if (size > 0) outerStrip(target, stride, rows, column, columnStride, row, size, 1);
}

// @inline
function combinationStrip(
  target: i32,
  scalars: i32,
  count: i32,
  rows: i32,
  stride: i32,
  size: i32,
  vectors: i32,
): void {
  const nibble = v128.load(NIBBLE);
  let a = i8x16.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (const end = scalars + count; scalars < end; scalars++, rows += stride) {
    const table = (load<u8>(scalars) as i32) << 5;
    const lows = v128.load(table, PRODUCTS);
    const highs = v128.load(table, PRODUCTS + 16);
    a = v128.xor(a, times(v128.load(rows), lows, highs, nibble));
    if (vectors > 1) b = v128.xor(b, times(v128.load(rows, 16), lows, highs, nibble));
    if (vectors > 2) c = v128.xor(c, times(v128.load(rows, 32), lows, highs, nibble));
    if (vectors > 3) d = v128.xor(d, times(v128.load(rows, 48), lows, highs, nibble));
  }
  addAt(target, v128.and(a, firstBytes(size)));
  if (vectors > 1) addAt(target + 16, v128.and(b, firstBytes(size - 16)));
  if (vectors > 2) addAt(target + 32, v128.and(c, firstBytes(size - 32)));
  if (vectors > 3) addAt(target + 48, v128.and(d, firstBytes(size - 48)));
}

/** target += Σ scalars[j] · rows[j], for one-byte elements. */
export function addCombination(
  target: i32,
  scalars: i32,
  count: i32,
  rows: i32,
  stride: i32,
  size: i32,
): void {
  for (; size > 48; size -= 64, target += 64, rows += 64) {
    combinationStrip(target, scalars, count, rows, stride, size, 4);
  }
  if (size > 32) combinationStrip(target, scalars, count, rows, stride, size, 3);
  else if (size > 16) combinationStrip(target, scalars, count, rows, stride, size, 2);
  else if (size > 0) combinationStrip(target, scalars, count, rows, stride, size, 1);
}
