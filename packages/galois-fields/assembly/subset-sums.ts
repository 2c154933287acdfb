// The tables of the method of four Russians, and the indices into them. Each group of 16 rows has tables for
// 5, 5 and 6 of the rows: 128 entries in all, each as wide as the strip of columns at hand.

import { CONSTANTS, TEMPORARY } from "../src/kernels/layout";
import { firstBytes, spareBits, splitHigh, splitLow, zipFirst } from "./vectors";

export const TABLES = TEMPORARY;
export const TABLE_BYTES = 24576;
export const ENTRIES_PER_GROUP = 128;

// The vectors that `writeIndices` needs. V8 would rebuild a vector constant at each use, so they are in memory.
const BIT_MASKS = CONSTANTS;
const FIVE_BITS = CONSTANTS + 48;
const ENTRY = CONSTANTS + 64;
const STARTS = CONSTANTS + 80;

/** The number of tables that `count` rows take. */
// @inline
export function tableCount(count: i32): i32 {
  const rest = count & 15;
  return 3 * (count >> 4) + (rest > 10 ? 3 : rest > 5 ? 2 : rest > 0 ? 1 : 0);
}

/** Doubles a table of `size` bytes: the new half is the old one plus the row. `vectors` is a constant. */
// @inline
function addToTable<T>(table: i32, size: i32, row: i32, mask: v128, vectors: i32): void {
  const zero = i8x16.splat(0);
  const a = shifted<T>(row, mask, vectors == 1);
  const b = vectors > 1 ? shifted<T>(row + 16, mask, vectors == 2) : zero;
  const c = vectors > 2 ? shifted<T>(row + 32, mask, vectors == 3) : zero;
  const d = vectors > 3 ? shifted<T>(row + 48, mask, vectors == 4) : zero;
  const e = vectors > 4 ? shifted<T>(row + 64, mask, vectors == 5) : zero;
  const f = vectors > 5 ? shifted<T>(row + 80, mask, vectors == 6) : zero;
  let from = table;
  do {
    const to = from + size;
    v128.store(to, v128.xor(v128.load(from), a));
    if (vectors > 1) v128.store(to, v128.xor(v128.load(from, 16), b), 16);
    if (vectors > 2) v128.store(to, v128.xor(v128.load(from, 32), c), 32);
    if (vectors > 3) v128.store(to, v128.xor(v128.load(from, 48), d), 48);
    if (vectors > 4) v128.store(to, v128.xor(v128.load(from, 64), e), 64);
    if (vectors > 5) v128.store(to, v128.xor(v128.load(from, 80), f), 80);
  } while ((from += 16 * vectors) != table + size);
}

// @inline
function shifted<T>(address: i32, mask: v128, isLast: bool): v128 {
  const elements = v128.load(address);
  return i16x8.shl(isLast ? v128.and(elements, mask) : elements, spareBits<T>());
}

/**
 * Fills the tables of `count` rows, whose last vector the mask cuts short. Elements are shifted so that their
 * top bit is the sign of their lane.
 */
// @inline
export function fillTables<T>(rows: i32, stride: i32, count: i32, mask: v128, vectors: i32): void {
  const entry = 16 * vectors;
  for (let i = 0, table = TABLES, size = 0; i < count; i++, rows += stride, size *= 2) {
    const place = i & 15;
    if (place == 0 || place == 5 || place == 10) {
      table += size;
      size = entry;
      for (let offset = 0; offset < entry; offset += 16) v128.store(table + offset, i8x16.splat(0));
    }
    addToTable<T>(table, size, rows, mask, vectors);
  }
}

/** Exchanges the bits that the mask selects with those `distance` places above them. */
// @inline
function exchangeBits(bits: v128, distance: i32, mask: v128): v128 {
  const difference = v128.and(v128.xor(bits, i64x2.shr_u(bits, distance)), mask);
  return v128.xor(v128.xor(bits, difference), i64x2.shl(difference, distance));
}

/** Lane b of the result has bit b of each of the 16 bytes: two transpositions of 8 × 8 bits. */
// @inline
function bitPlanes(bytes: v128): v128 {
  const pairs = exchangeBits(bytes, 7, v128.load(BIT_MASKS));
  const quads = exchangeBits(pairs, 14, v128.load(BIT_MASKS + 16));
  const planes = exchangeBits(quads, 28, v128.load(BIT_MASKS + 32));
  return zipFirst<u8>(planes, v128.shuffle<u64>(planes, planes, 1, 1));
}

/** Readies `writeIndices` for tables of so many groups, with entries of so many bytes. */
export function prepareIndices(groups: i32, entry: i32): void {
  v128.store(BIT_MASKS, i16x8.splat(0x00aa));
  v128.store(BIT_MASKS + 16, i32x4.splat(0x0000cccc));
  v128.store(BIT_MASKS + 32, i64x2.splat(0xf0f0f0f0));
  v128.store(FIVE_BITS, i16x8.splat(31));
  v128.store(ENTRY, i16x8.splat(entry as i16));
  for (let table = 0; table < 3 * groups; table++) {
    const first = ENTRIES_PER_GROUP * (table / 3) + 32 * (table % 3);
    v128.store(STARTS + 16 * table, i16x8.splat((TABLES + first * entry) as i16));
  }
}

// @inline
function writeGroup(indices: i32, step: i32, starts: i32, bytes: v128): void {
  const planes = bitPlanes(bytes);
  const five = v128.load(FIVE_BITS);
  const entry = v128.load(ENTRY);
  const first = v128.and(planes, five);
  const second = v128.and(i16x8.shr_u(planes, 5), five);
  const third = i16x8.shr_u(planes, 10);
  v128.store(indices, i16x8.add(v128.load(starts), i16x8.mul(first, entry)));
  v128.store(indices + step, i16x8.add(v128.load(starts, 16), i16x8.mul(second, entry)));
  v128.store(indices + 2 * step, i16x8.add(v128.load(starts, 32), i16x8.mul(third, entry)));
}

/**
 * For a row of `count` scalars, writes for each table in turn the 16-bit address of the entry that each bit
 * plane selects, lowest plane first.
 */
// @inline
export function writeIndices<T>(indices: i32, scalars: i32, count: i32): void {
  let starts = STARTS;
  do {
    const size = count * (sizeof<T>() as i32);
    const first = v128.and(v128.load(scalars), firstBytes(size));
    if (sizeof<T>() == 1) {
      writeGroup(indices, 16, starts, first);
    } else {
      const second = v128.and(v128.load(scalars, 16), firstBytes(size - 16));
      writeGroup(indices, 32, starts, splitLow(first, second));
      writeGroup(indices + 16, 32, starts, splitHigh(first, second));
    }
    indices += 48 * sizeof<T>();
    scalars += 16 * sizeof<T>();
    starts += 48;
  } while ((count -= 16) > 0);
}
