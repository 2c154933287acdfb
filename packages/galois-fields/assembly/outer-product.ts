// Rank-one updates. With enough rows it pays to tabulate the multiples of the one source row by every nibble:
// a product is then a sum of two or four table entries.

import { TEMPORARY } from "../src/kernels/layout";
import { addScaled } from "./add-scaled";
import { firstBytes, modulus, spareBits, timesX } from "./vectors";

/** The bytes of a table entry, and so of the widest strip of columns. */
const ENTRY = 64;
/** Elimination keeps its own state before this. */
const MULTIPLES = TEMPORARY + 64;

/** Writes the sums of the base with each subset of a and b. */
// @inline
function fillFour(table: i32, base: v128, a: v128, b: v128): void {
  const sum = v128.xor(base, b);
  v128.store(table, base);
  v128.store(table, v128.xor(base, a), ENTRY);
  v128.store(table, sum, 2 * ENTRY);
  v128.store(table, v128.xor(sum, a), 3 * ENTRY);
}

/** Fills one vector of every entry. */
// @inline
function fillMultiples<T>(table: i32, elements: v128): void {
  const spare = spareBits<T>();
  const zero = firstBytes(0);
  const reduction = v128.splat<T>((modulus << spare) as T);
  let power = i16x8.shl(elements, spare);
  for (let nibble = 0; nibble < 2 * (sizeof<T>() as i32); nibble++, table += 16 * ENTRY) {
    const a = i16x8.shr_u(power, spare);
    const b = i16x8.shr_u((power = timesX<T>(power, reduction, zero)), spare);
    const c = i16x8.shr_u((power = timesX<T>(power, reduction, zero)), spare);
    const d = i16x8.shr_u((power = timesX<T>(power, reduction, zero)), spare);
    power = timesX<T>(power, reduction, zero);
    fillFour(table, zero, a, b);
    fillFour(table + 4 * ENTRY, c, a, b);
    fillFour(table + 8 * ENTRY, d, a, b);
    fillFour(table + 12 * ENTRY, v128.xor(c, d), a, b);
  }
}

// @inline
function addMultiple<T>(target: i32, scalar: i32, offset: i32): void {
  const table = MULTIPLES + offset;
  let sum = v128.xor(v128.load(target + offset), v128.load(table + (scalar & 15) * ENTRY));
  sum = v128.xor(sum, v128.load(table + 16 * ENTRY + (scalar & 240) * (ENTRY / 16)));
  if (sizeof<T>() == 2) {
    sum = v128.xor(sum, v128.load(table + 32 * ENTRY + ((scalar >> 8) & 15) * ENTRY));
    sum = v128.xor(sum, v128.load(table + 48 * ENTRY + (scalar >> 12) * ENTRY));
  }
  v128.store(target + offset, sum);
}

/** `vectors` is a constant after inlining. */
// @inline
function addMultiples<T>(
  target: i32,
  stride: i32,
  rows: i32,
  column: i32,
  columnStride: i32,
  vectors: i32,
): void {
  for (const end = target + rows * stride; target != end; target += stride, column += columnStride) {
    const scalar = load<T>(column) as i32;
    if (scalar == 0) continue;
    addMultiple<T>(target, scalar, 0);
    if (vectors > 1) addMultiple<T>(target, scalar, 16);
    if (vectors > 2) addMultiple<T>(target, scalar, 32);
    if (vectors > 3) addMultiple<T>(target, scalar, 48);
  }
}

/** target += column · row. The column may be one of the target's own if a row has at most 64 bytes. */
export function addOuterProduct<T>(
  target: i32,
  stride: i32,
  rows: i32,
  column: i32,
  columnStride: i32,
  row: i32,
  size: i32,
): void {
  if (rows < (size <= ENTRY ? 5 : 20)) {
    for (let i = 0; i < rows; i++) {
      addScaled<T>(target + i * stride, row, size, load<T>(column + i * columnStride) as i32);
    }
    return;
  }
  for (; size > 0; size -= ENTRY, target += ENTRY, row += ENTRY) {
    const vectors = min((size + 15) >> 4, ENTRY / 16);
    for (let offset = 0; offset < 16 * vectors; offset += 16) {
      fillMultiples<T>(MULTIPLES + offset, v128.and(v128.load(row + offset), firstBytes(size - offset)));
    }
    if (vectors == 1) addMultiples<T>(target, stride, rows, column, columnStride, 1);
    if (vectors == 2) addMultiples<T>(target, stride, rows, column, columnStride, 2);
    if (vectors == 3) addMultiples<T>(target, stride, rows, column, columnStride, 3);
    if (vectors == 4) addMultiples<T>(target, stride, rows, column, columnStride, 4);
  }
}
