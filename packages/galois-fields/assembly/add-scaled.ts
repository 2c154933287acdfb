import { NIBBLE, PRODUCTS } from "../src/kernels/layout";
import {
  addAt,
  computedOnce,
  splitHigh,
  splitLow,
  degree,
  firstBytes,
  high,
  lookUp,
  low,
  zipFirst,
  zipSecond,
} from "./vectors";

function add(target: i32, source: i32, size: i32): void {
  for (; size >= 64; size -= 64, target += 64, source += 64) {
    v128.store(target, v128.xor(v128.load(target), v128.load(source)));
    v128.store(target, v128.xor(v128.load(target, 16), v128.load(source, 16)), 16);
    v128.store(target, v128.xor(v128.load(target, 32), v128.load(source, 32)), 32);
    v128.store(target, v128.xor(v128.load(target, 48), v128.load(source, 48)), 48);
  }
  for (let i = 0; i < size; i += 16) addAt(target + i, v128.and(v128.load(source + i), firstBytes(size - i)));
}

/** The product of sixteen one-byte elements with the scalar whose tables are given. */
// @inline
export function times(bytes: v128, lowTable: v128, highTable: v128, nibble: v128): v128 {
  return lookUp(lowTable, highTable, low(bytes, nibble), high(bytes, nibble));
}

function addScaledBytes(target: i32, source: i32, size: i32, scalar: i32): void {
  const nibble = v128.load(NIBBLE);
  const lows = v128.load(scalar << 5, PRODUCTS);
  const highs = v128.load(scalar << 5, PRODUCTS + 16);
  for (const end = source + (size & ~63); source != end; target += 64, source += 64) {
    v128.store(target, v128.xor(times(v128.load(source), lows, highs, nibble), v128.load(target)));
    v128.store(
      target,
      v128.xor(times(v128.load(source, 16), lows, highs, nibble), v128.load(target, 16)),
      16,
    );
    v128.store(
      target,
      v128.xor(times(v128.load(source, 32), lows, highs, nibble), v128.load(target, 32)),
      32,
    );
    v128.store(
      target,
      v128.xor(times(v128.load(source, 48), lows, highs, nibble), v128.load(target, 48)),
      48,
    );
  }
  size &= 63;
  for (let i = 0; i < size; i += 16) {
    addAt(target + i, times(v128.and(v128.load(source + i), firstBytes(size - i)), lows, highs, nibble));
  }
}

/** One of a two-byte scalar's eight tables, as the sum of the tables of the scalar's nibbles. */
// @inline
function pairTable(scalar: i32, index: i32): v128 {
  const at = PRODUCTS + 16 * index;
  return v128.xor(
    v128.xor(v128.load(at + ((scalar & 15) << 7)), v128.load(at + 2048 + (((scalar >> 4) & 15) << 7))),
    v128.xor(
      v128.load(at + 4096 + (((scalar >> 8) & 15) << 7)),
      v128.load(at + 6144 + ((scalar >> 12) << 7)),
    ),
  );
}

// @inline
function addScaledPairs(target: i32, source: i32, size: i32, scalar: i32, nibbles: i32): void {
  const nibble = v128.load(NIBBLE);
  const low0 = computedOnce(pairTable(scalar, 0));
  const high0 = computedOnce(pairTable(scalar, 1));
  const low1 = computedOnce(pairTable(scalar, 2));
  const high1 = computedOnce(pairTable(scalar, 3));
  const low2 = computedOnce(pairTable(scalar, 4));
  const high2 = computedOnce(pairTable(scalar, 5));
  const low3 = computedOnce(pairTable(scalar, 6));
  const high3 = computedOnce(pairTable(scalar, 7));
  for (; size > 0; size -= 32, target += 32, source += 32) {
    let first = v128.load(source);
    let second = v128.load(source, 16);
    if (size < 32) {
      first = v128.and(first, firstBytes(size));
      second = v128.and(second, firstBytes(size - 16));
    }
    const lower = splitLow(first, second);
    const upper = splitHigh(first, second);
    const lows = v128.xor(
      times(lower, low0, low1, nibble),
      nibbles == 3 ? i8x16.swizzle(low2, upper) : times(upper, low2, low3, nibble),
    );
    const highs = v128.xor(
      times(lower, high0, high1, nibble),
      nibbles == 3 ? i8x16.swizzle(high2, upper) : times(upper, high2, high3, nibble),
    );
    addAt(target, zipFirst<u8>(lows, highs));
    addAt(target + 16, zipSecond<u8>(lows, highs));
  }
}

/** target += scalar · source, where the two are the same or do not overlap. */
export function addScaled<T>(target: i32, source: i32, size: i32, scalar: i32): void {
  if (scalar == 0) return;
  if (scalar == 1) add(target, source, size);
  else if (sizeof<T>() == 1) addScaledBytes(target, source, size, scalar);
  else if (degree <= 12) addScaledPairs(target, source, size, scalar, 3);
  else addScaledPairs(target, source, size, scalar, 4);
}

/** In characteristic 2, scalar · row = row + (scalar + 1) · row. */
export function scale<T>(row: i32, size: i32, scalar: i32): void {
  addScaled<T>(row, row, size, scalar ^ 1);
}

export function scaleRows<T>(target: i32, stride: i32, rows: i32, size: i32, scalars: i32): void {
  for (let i = 0; i < rows; i++)
    scale<T>(target + i * stride, size, load<T>(scalars + i * sizeof<T>()) as i32);
}
