// Matrix products with no field multiplication in the inner loop. Write the left factor as Σ x^b · L_b, where
// each bit plane L_b is a matrix of zeros and ones. A row of L_b · right is a sum of rows of the right factor,
// which the method of four Russians reads from tables of subset sums, and Horner's rule joins the planes. All
// planes share the tables, so they cost little to fill and fit in the first-level cache.

import {
  ENTRIES_PER_GROUP,
  fillTables,
  prepareIndices,
  TABLE_BYTES,
  tableCount,
  TABLES,
  writeIndices,
} from "./subset-sums";
import { addAt, computedOnce, degree, firstBytes, modulus, spareBits, timesX } from "./vectors";

/** The widest strip of columns whose sums stay in registers. */
const MAX_VECTORS = 6;
/** Indices are written for this many rows ahead, so that no lookup waits for one. */
const BATCH = 8;
const BATCH_ROWS = TABLES + TABLE_BYTES;
const BATCH_INDICES = BATCH_ROWS + 64;

/** Adds the product to each row of the batch. `vectors` is a constant after inlining. */
// @inline
function addStrips<T>(rows: i32, tables: i32, vectors: i32): void {
  const step = 16 * (sizeof<T>() as i32);
  const span = tables * step;
  const spare = spareBits<T>();
  const zero = firstBytes(0);
  const reduction = computedOnce(v128.splat<T>((modulus << spare) as T));
  const top = 2 * (degree - 1);
  for (let i = 0, indices = BATCH_INDICES; i < rows; i++, indices += span) {
    let a = zero;
    let b = zero;
    let c = zero;
    let d = zero;
    let e = zero;
    let f = zero;
    for (let plane = indices + top; ; plane -= 2) {
      let index = plane;
      const end = plane + span;
      do {
        const entry = load<u16>(index) as i32;
        a = v128.xor(a, v128.load(entry));
        if (vectors > 1) b = v128.xor(b, v128.load(entry, 16));
        if (vectors > 2) c = v128.xor(c, v128.load(entry, 32));
        if (vectors > 3) d = v128.xor(d, v128.load(entry, 48));
        if (vectors > 4) e = v128.xor(e, v128.load(entry, 64));
        if (vectors > 5) f = v128.xor(f, v128.load(entry, 80));
      } while ((index += step) != end);
      if (plane == indices) break;
      a = timesX<T>(a, reduction, zero);
      if (vectors > 1) b = timesX<T>(b, reduction, zero);
      if (vectors > 2) c = timesX<T>(c, reduction, zero);
      if (vectors > 3) d = timesX<T>(d, reduction, zero);
      if (vectors > 4) e = timesX<T>(e, reduction, zero);
      if (vectors > 5) f = timesX<T>(f, reduction, zero);
    }
    const target = load<i32>(BATCH_ROWS + 4 * i);
    addAt(target, i16x8.shr_u(a, spare));
    if (vectors > 1) addAt(target + 16, i16x8.shr_u(b, spare));
    if (vectors > 2) addAt(target + 32, i16x8.shr_u(c, spare));
    if (vectors > 3) addAt(target + 48, i16x8.shr_u(d, spare));
    if (vectors > 4) addAt(target + 64, i16x8.shr_u(e, spare));
    if (vectors > 5) addAt(target + 80, i16x8.shr_u(f, spare));
  }
}

// With `else` between them, the optimizer would merge the copies again.
function addBatch<T>(rows: i32, tables: i32, vectors: i32): void {
  if (vectors == 1) addStrips<T>(rows, tables, 1);
  if (vectors == 2) addStrips<T>(rows, tables, 2);
  if (vectors == 3) addStrips<T>(rows, tables, 3);
  if (vectors == 4) addStrips<T>(rows, tables, 4);
  if (vectors == 5) addStrips<T>(rows, tables, 5);
  if (vectors == 6) addStrips<T>(rows, tables, 6);
}

// @inline
function isZero<T>(scalars: i32): bool {
  return !v128.any_true(v128.or(v128.load(scalars), v128.load(scalars + 16 * (sizeof<T>() - 1))));
}

/** Adds left · right to a strip, once the tables hold the `count` rows of the right factor. */
function addRows<T>(
  target: i32,
  stride: i32,
  rows: i32,
  left: i32,
  leftStride: i32,
  count: i32,
  vectors: i32,
): void {
  const tables = tableCount(count);
  while (rows > 0) {
    let batch = 0;
    for (; rows > 0 && batch < BATCH; rows--, target += stride, left += leftStride) {
      // Elimination brings many rows that need no change.
      if (count <= 16 && isZero<T>(left)) continue;
      store<i32>(BATCH_ROWS + 4 * batch, target);
      writeIndices<T>(BATCH_INDICES + batch * tables * 16 * sizeof<T>(), left, count);
      batch++;
    }
    addBatch<T>(batch, tables, vectors);
  }
}

/** Fills the tables for a strip, whose rows have `size` bytes left. */
function fillStrip<T>(rows: i32, stride: i32, count: i32, size: i32, vectors: i32): void {
  const mask = firstBytes(size - 16 * (vectors - 1));
  if (vectors == 1) fillTables<T>(rows, stride, count, mask, 1);
  if (vectors == 2) fillTables<T>(rows, stride, count, mask, 2);
  if (vectors == 3) fillTables<T>(rows, stride, count, mask, 3);
  if (vectors == 4) fillTables<T>(rows, stride, count, mask, 4);
  if (vectors == 5) fillTables<T>(rows, stride, count, mask, 5);
  if (vectors == 6) fillTables<T>(rows, stride, count, mask, 6);
}

/** target += left · right, where left is rows × inner and a row of right has `size` bytes. */
export function addByBitPlanes<T>(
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
  const total = (size + 15) >> 4;
  for (let done = 0, strips = (total + MAX_VECTORS - 1) / MAX_VECTORS; strips > 0; strips--) {
    const vectors = (total - done) / strips;
    const start = 16 * done;
    const groups = min(TABLE_BYTES / (ENTRIES_PER_GROUP * 16 * vectors), (inner + 15) >> 4);
    prepareIndices(groups, 16 * vectors);
    for (let first = 0; first < inner; first += 16 * groups) {
      const count = min(16 * groups, inner - first);
      fillStrip<T>(right + first * rightStride + start, rightStride, count, size - start, vectors);
      addRows<T>(target + start, stride, rows, left + first * sizeof<T>(), leftStride, count, vectors);
    }
    done += vectors;
  }
}
