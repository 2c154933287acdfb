// Matrix products with no field multiplication in the inner loop. Write the left factor as Σ x^b · L_b, where
// each bit plane L_b is a matrix of zeros and ones. A row of L_b · right is a sum of rows of the right factor,
// which the method of four Russians reads from tables of subset sums, and Horner's rule joins the planes. All
// planes share the tables, so they cost little to fill and fit in the first-level cache.
//
// Each group of 16 rows of the right factor has tables for 5, 5 and 6 of them: 128 entries, each as wide as
// the strip of columns at hand. Entries are shifted so that an element's top bit is the sign of its lane.

import { TEMPORARY } from "../src/kernels/layout";
import { addAt, degree, firstBytes, modulus } from "./vectors";

const TABLE_BYTES = 24576;
const MAX_VECTORS = 6;

// @inline
function spareBits<T>(): i32 {
  return 8 * sizeof<T>() - degree;
}

/** Fills one vector of every entry in the tables of `count` rows. Rows beyond them count as zero. */
function fillTables<T>(table: i32, entry: i32, rows: i32, stride: i32, count: i32, mask: v128): void {
  const zero = i8x16.splat(0);
  for (let first = 0; first < count;) {
    const bits = (first & 15) == 10 ? 6 : 5;
    const a = shiftedRow<T>(rows, stride, first, count, mask);
    const b = shiftedRow<T>(rows, stride, first + 1, count, mask);
    const c = shiftedRow<T>(rows, stride, first + 2, count, mask);
    const d = shiftedRow<T>(rows, stride, first + 3, count, mask);
    const e = shiftedRow<T>(rows, stride, first + 4, count, mask);
    let base = zero;
    for (let half = 5; half <= bits; half++) {
      table = fillEight(table, entry, base, a, b, c);
      table = fillEight(table, entry, v128.xor(base, d), a, b, c);
      table = fillEight(table, entry, v128.xor(base, e), a, b, c);
      table = fillEight(table, entry, v128.xor(v128.xor(base, e), d), a, b, c);
      base = shiftedRow<T>(rows, stride, first + 5, count, mask);
    }
    first += bits;
  }
}

// @inline
function shiftedRow<T>(rows: i32, stride: i32, index: i32, count: i32, mask: v128): v128 {
  if (index >= count) return i8x16.splat(0);
  return i16x8.shl(v128.and(v128.load(rows + index * stride), mask), spareBits<T>());
}

/** Writes the sums of the base with each subset of a, b and c, and returns the address after them. */
// @inline
function fillEight(table: i32, entry: i32, base: v128, a: v128, b: v128, c: v128): i32 {
  return fillFour(fillFour(table, entry, base, a, b), entry, v128.xor(base, c), a, b);
}

// @inline
function fillFour(table: i32, entry: i32, base: v128, a: v128, b: v128): i32 {
  v128.store(table, base);
  v128.store((table += entry), v128.xor(base, a));
  v128.store((table += entry), v128.xor(base, b));
  v128.store((table += entry), v128.xor(v128.xor(base, b), a));
  return table + entry;
}

/** One bit of each of 16 elements: the one that multiplying by `shift` brings to the top. */
// @inline
function planeBits<T>(elements: i32, shift: v128): i32 {
  const first = i16x8.mul(v128.load(elements), shift);
  if (sizeof<T>() == 1) return i8x16.bitmask(first);
  return i8x16.bitmask(i8x16.narrow_i16x8_s(first, i16x8.mul(v128.load(elements, 16), shift)));
}

// @inline
function timesX<T>(sum: v128, reduction: v128, zero: v128): v128 {
  const overflows = sizeof<T>() == 1 ? i8x16.lt_s(sum, zero) : i16x8.shr_s(sum, 15);
  return v128.xor(v128.add<T>(sum, sum), v128.and(overflows, reduction));
}

/** Adds one row of the product to a strip of `vectors` vectors, which is a constant after inlining. */
// @inline
function addRows<T>(
  target: i32,
  stride: i32,
  rows: i32,
  left: i32,
  leftStride: i32,
  count: i32,
  vectors: i32,
): void {
  const entry = 16 * vectors;
  const spare = spareBits<T>();
  const zero = firstBytes(0);
  const reduction = v128.splat<T>((modulus << spare) as T);
  const planes = degree;
  for (; rows > 0; rows--, target += stride, left += leftStride) {
    if (count <= 16 && isZero<T>(left)) continue;
    let a = zero;
    let b = zero;
    let c = zero;
    let d = zero;
    let e = zero;
    let f = zero;
    let shift = i16x8.splat(((1 as i32) << spare) as i16);
    for (let plane = planes; ;) {
      let table = TEMPORARY;
      let elements = left;
      for (let rest = count; ;) {
        const bits = planeBits<T>(elements, shift);
        let at = table + (bits & 31) * entry;
        a = v128.xor(a, v128.load(at));
        if (vectors > 1) b = v128.xor(b, v128.load(at, 16));
        if (vectors > 2) c = v128.xor(c, v128.load(at, 32));
        if (vectors > 3) d = v128.xor(d, v128.load(at, 48));
        if (vectors > 4) e = v128.xor(e, v128.load(at, 64));
        if (vectors > 5) f = v128.xor(f, v128.load(at, 80));
        if (rest <= 5) break;
        at = table + (32 + ((bits >> 5) & 31)) * entry;
        a = v128.xor(a, v128.load(at));
        if (vectors > 1) b = v128.xor(b, v128.load(at, 16));
        if (vectors > 2) c = v128.xor(c, v128.load(at, 32));
        if (vectors > 3) d = v128.xor(d, v128.load(at, 48));
        if (vectors > 4) e = v128.xor(e, v128.load(at, 64));
        if (vectors > 5) f = v128.xor(f, v128.load(at, 80));
        if (rest <= 10) break;
        at = table + (64 + (bits >> 10)) * entry;
        a = v128.xor(a, v128.load(at));
        if (vectors > 1) b = v128.xor(b, v128.load(at, 16));
        if (vectors > 2) c = v128.xor(c, v128.load(at, 32));
        if (vectors > 3) d = v128.xor(d, v128.load(at, 48));
        if (vectors > 4) e = v128.xor(e, v128.load(at, 64));
        if (vectors > 5) f = v128.xor(f, v128.load(at, 80));
        if ((rest -= 16) <= 0) break;
        table += 128 * entry;
        elements += 16 * sizeof<T>();
      }
      if (--plane == 0) break;
      shift = i16x8.add(shift, shift);
      a = timesX<T>(a, reduction, zero);
      if (vectors > 1) b = timesX<T>(b, reduction, zero);
      if (vectors > 2) c = timesX<T>(c, reduction, zero);
      if (vectors > 3) d = timesX<T>(d, reduction, zero);
      if (vectors > 4) e = timesX<T>(e, reduction, zero);
      if (vectors > 5) f = timesX<T>(f, reduction, zero);
    }
    addAt(target, i16x8.shr_u(a, spare));
    if (vectors > 1) addAt(target + 16, i16x8.shr_u(b, spare));
    if (vectors > 2) addAt(target + 32, i16x8.shr_u(c, spare));
    if (vectors > 3) addAt(target + 48, i16x8.shr_u(d, spare));
    if (vectors > 4) addAt(target + 64, i16x8.shr_u(e, spare));
    if (vectors > 5) addAt(target + 80, i16x8.shr_u(f, spare));
  }
}

// @inline
function isZero<T>(elements: i32): bool {
  return !v128.any_true(v128.or(v128.load(elements), v128.load(elements + 16 * (sizeof<T>() - 1))));
}

function addStrip<T>(
  target: i32,
  stride: i32,
  rows: i32,
  left: i32,
  leftStride: i32,
  count: i32,
  vectors: i32,
): void {
  if (vectors == 1) addRows<T>(target, stride, rows, left, leftStride, count, 1);
  else if (vectors == 2) addRows<T>(target, stride, rows, left, leftStride, count, 2);
  else if (vectors == 3) addRows<T>(target, stride, rows, left, leftStride, count, 3);
  else if (vectors == 4) addRows<T>(target, stride, rows, left, leftStride, count, 4);
  else if (vectors == 5) addRows<T>(target, stride, rows, left, leftStride, count, 5);
  else addRows<T>(target, stride, rows, left, leftStride, count, 6);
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
    const block = 16 * (TABLE_BYTES / (128 * 16 * vectors));
    for (let first = 0; first < inner; first += block) {
      const count = min(block, inner - first);
      for (let i = 0; i < vectors; i++) {
        const offset = 16 * (done + i);
        const source = right + first * rightStride + offset;
        fillTables<T>(
          TEMPORARY + 16 * i,
          16 * vectors,
          source,
          rightStride,
          count,
          firstBytes(size - offset),
        );
      }
      addStrip<T>(target + 16 * done, stride, rows, left + first * sizeof<T>(), leftStride, count, vectors);
    }
    done += vectors;
  }
}
