// Gaussian elimination, 16 columns at a time. The row operations are first worked out on a copy of those
// columns, the panel, and then applied to the rest of the matrix as one matrix product.
//
// As in the in-place inversion of a matrix, an entry of the panel that has been cleared is reused: it then says
// how much of that column's pivot row, as it stood before the panel, has been added to the entry's row.

import { INVERSES, PANEL_COLUMNS, TEMPORARY } from "../src/kernels/layout";
import { scale } from "./add-scaled";
import { multiplyAdd } from "./multiply-add";
import { addOuterProduct } from "./outer-product";
import { addAt, firstBytes, storeMasked } from "./vectors";

/** Supplied by the host, for fields too large for a table of inverses here. */
declare function invert(element: i32): i32;

// @inline
function panelSize<T>(): i32 {
  return PANEL_COLUMNS * sizeof<T>();
}

function swap(first: i32, second: i32, size: i32): void {
  for (let i = 0; i < size; i += 16) {
    const difference = v128.and(v128.xor(v128.load(first + i), v128.load(second + i)), firstBytes(size - i));
    addAt(first + i, difference);
    addAt(second + i, difference);
  }
}

/** Copies the first `size` bytes of each row's part of the panel, with zeros after them. */
function readPanel<T>(panel: i32, matrix: i32, stride: i32, rows: i32, size: i32): void {
  for (let offset = 0; offset < panelSize<T>(); offset += 16) {
    const mask = firstBytes(size - offset);
    for (let i = 0; i < rows; i++) {
      v128.store(
        panel + i * panelSize<T>() + offset,
        v128.and(v128.load(matrix + i * stride + offset), mask),
      );
    }
  }
}

/** Moves the entries that are still values, not those that `cleared` marks, from the panel to the matrix. */
// @inline
function writePanel<T>(matrix: i32, stride: i32, panel: i32, rows: i32, size: i32, cleared: i32): void {
  for (let offset = 0; offset < panelSize<T>(); offset += 16) {
    const mask = firstBytes(size - offset);
    const reused = v128.load(cleared + offset);
    for (let i = 0; i < rows; i++) {
      const at = panel + i * panelSize<T>() + offset;
      const entries = v128.load(at);
      v128.store(at, v128.and(entries, reused));
      storeMasked(matrix + i * stride + offset, v128.andnot(entries, reused), mask);
    }
  }
}

/**
 * Eliminates in the first 16 columns of a matrix whose rows have `size` bytes, and whose rows from `rank` on
 * have no pivot yet. The rows before `rank` are cleared too. Returns the pivot columns as a set of bits.
 */
function eliminatePanel<T>(
  matrix: i32,
  stride: i32,
  rows: i32,
  size: i32,
  rank: i32,
  reduced: bool,
  work: i32,
): i32 {
  const unit = sizeof<T>() as i32;
  const width = panelSize<T>();
  const rest = max(size - width, 0);
  const cleared = TEMPORARY;
  const panel = work;
  const pivotRows = panel + rows * width;
  const firstRank = rank;
  let pivots = 0;

  readPanel<T>(panel, matrix, stride, rows, size);
  v128.store(cleared, i8x16.splat(0));
  v128.store(cleared, i8x16.splat(0), 16);
  for (let column = 0; column < PANEL_COLUMNS && column * unit < size && rank < rows; column++) {
    const entries = panel + column * unit;
    let found = rank;
    while (found < rows && load<T>(entries + found * width) == 0) found++;
    if (found == rows) continue;
    const pivot = panel + rank * width;
    if (found != rank) {
      swap(pivot, panel + found * width, width);
      swap(matrix + rank * stride + width, matrix + found * stride + width, rest);
    }
    const value = load<T>(entries + rank * width) as i32;
    const inverse = unit == 1 ? (load<u8>(INVERSES + value) as i32) : invert(value);
    store<T>(entries + rank * width, 1);
    scale<T>(pivot, width, inverse);
    // With the extra 1, adding a multiple of this row clears the column and records the multiple there at once.
    // For the pivot row itself it turns scaling into adding, which is all that the product below can do.
    store<T>(entries + rank * width, (inverse ^ 1) as T);
    store<T>(cleared + column * unit, -1);
    addOuterProduct<T>(
      panel + (found + 1) * width,
      width,
      rows - found - 1,
      entries + (found + 1) * width,
      width,
      pivot,
      width,
    );
    if (reduced) addOuterProduct<T>(panel, width, rank, entries, width, pivot, width);
    else writePanel<T>(matrix + rank * stride, stride, pivot, 1, size, cleared);
    pivots |= 1 << column;
    rank++;
  }
  if (pivots == 0) return 0;

  const written = reduced ? 0 : rank;
  writePanel<T>(matrix + written * stride, stride, panel + written * width, rows - written, size, cleared);
  for (let column = 0, row = matrix + firstRank * stride; column < PANEL_COLUMNS; column++) {
    const copy = pivotRows + column * rest;
    if (pivots & (1 << column)) {
      store<T>(row + column * unit, 1);
      for (let i = 0; i < rest; i += 16) v128.store(copy + i, v128.load(row + width + i));
      row += stride;
    }
  }
  multiplyAdd<T>(matrix + width, stride, panel, width, pivotRows, rest, rows, 32 - clz(pivots), rest);
  return pivots;
}

/**
 * Writes the pivot columns at `pivots` as 32-bit integers and returns their number. `work` is room for 16 rows
 * and 16 columns of the matrix.
 */
export function eliminate<T>(
  matrix: i32,
  stride: i32,
  rows: i32,
  columns: i32,
  reduced: bool,
  pivots: i32,
  work: i32,
): i32 {
  let rank = 0;
  for (let column = 0; column < columns && rank < rows; column += PANEL_COLUMNS) {
    const top = reduced ? 0 : rank;
    const corner = matrix + top * stride + column * sizeof<T>();
    const size = (columns - column) * sizeof<T>();
    let found = eliminatePanel<T>(corner, stride, rows - top, size, rank - top, reduced, work);
    for (; found != 0; found &= found - 1) store<i32>(pivots + 4 * rank++, column + ctz(found));
  }
  return rank;
}
