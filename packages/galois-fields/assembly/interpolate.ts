// Lagrange's matrix over a field of one byte an element. With V(y) the product of the non-zero differences
// y − x_j, entry (i, j) is V(y_i) / (V(x_j) · (y_i − x_j)). A table's values at y − x for every y are a
// shuffle of that table, so it is quickest to work out the rows of all the field's points and then pick.

import { INVERSES, LOGARITHMS, NIBBLE, POWERS, PRODUCTS, TEMPORARY } from "../src/kernels/layout";
import { times } from "./add-scaled";
import { transpose } from "./transpose";
import { degree } from "./vectors";

const LOG_SUMS = TEMPORARY + 1024;
const IS_SOURCE = LOG_SUMS + 512;
const COLUMN_OF = IS_SOURCE + 256;
const BY_COLUMN = COLUMN_OF + 256;
const BY_ROW = BY_COLUMN + 65536;

/** The order in which a block of 16 points y meets a block of differences y − x. */
// @inline
function shuffleFor(x: i32): v128 {
  return v128.xor(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat((x & 15) as i8));
}

/** The logarithm of V(y). The table has 0 for the logarithm of zero, which leaves that difference out. */
// @inline
function logProduct(y: i32, units: i32): i32 {
  return (load<u16>(LOG_SUMS + 2 * y) as u32) % units;
}

/** Writes the matrix, and up to 15 bytes after it. Returns false if a point of `from` is repeated. */
export function interpolate(target: i32, from: i32, columns: i32, to: i32, rows: i32): bool {
  const units = (1 << degree) - 1;
  const points = max(16, units + 1);
  const nibble = v128.load(NIBBLE);

  memory.fill(LOG_SUMS, 0, COLUMN_OF - LOG_SUMS);
  for (let j = 0; j < columns; j++) {
    const x = load<u8>(from + j) as i32;
    if (load<u8>(IS_SOURCE + x) != 0) return false;
    store<u8>(IS_SOURCE + x, 1);
    store<u8>(COLUMN_OF + x, j);
    const shuffle = shuffleFor(x);
    for (let y = 0; y < points; y += 16) {
      const logs = i8x16.swizzle(v128.load(y ^ (x & 240), LOGARITHMS), shuffle);
      const sums = LOG_SUMS + 2 * y;
      v128.store(sums, i16x8.add(v128.load(sums), i16x8.extend_low_i8x16_u(logs)));
      v128.store(sums, i16x8.add(v128.load(sums, 16), i16x8.extend_high_i8x16_u(logs)), 16);
    }
  }

  for (let j = 0; j < columns; j++) {
    const x = load<u8>(from + j) as i32;
    const shuffle = shuffleFor(x);
    const weight = load<u8>(POWERS + units - logProduct(x, units)) as i32;
    const lows = v128.load(weight << 5, PRODUCTS);
    const highs = v128.load(weight << 5, PRODUCTS + 16);
    const column = BY_COLUMN + j * points;
    for (let y = 0; y < points; y += 16) {
      const inverses = i8x16.swizzle(v128.load(y ^ (x & 240), INVERSES), shuffle);
      v128.store(column + y, times(inverses, lows, highs, nibble));
    }
  }

  const stride = (columns + 15) & ~15;
  transpose<u8>(BY_ROW, stride, BY_COLUMN, points, stride, points);
  for (let i = 0; i < rows; i++, target += columns) {
    const y = load<u8>(to + i) as i32;
    const isSource = load<u8>(IS_SOURCE + y) != 0;
    const factor = isSource ? 0 : (load<u8>(POWERS + logProduct(y, units)) as i32);
    const lows = v128.load(factor << 5, PRODUCTS);
    const highs = v128.load(factor << 5, PRODUCTS + 16);
    for (let j = 0; j < columns; j += 16) {
      v128.store(target + j, times(v128.load(BY_ROW + y * stride + j), lows, highs, nibble));
    }
    if (isSource) store<u8>(target + load<u8>(COLUMN_OF + y), 1);
  }
  return true;
}
