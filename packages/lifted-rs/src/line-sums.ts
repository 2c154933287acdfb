import { copyRun, firstWord, range, type Context, type Oracle } from "@dallr/core";
import type { Matrix, Vector } from "@dallr/galois-fields";
import type { LiftedCode } from "./code.js";
import type { Direction } from "./lines.js";

/** The check sums of every line of one direction, for a word with zeros in place of ⊥. */
export interface LineSums {
  readonly direction: Direction;
  /** A window on the sums of one line: a row for each check. */
  of(line: number): Matrix;
  isZero(line: number): boolean;
  /** Accounts for a symbol added to the word at a position. */
  add(position: number, symbol: Vector): void;
  /** Accounts for the row that starts at position `first`. `spare` is working space of the same size. */
  addRow(first: number, row: Vector, spare: Vector): void;
}

/** From this width, a kernel call for each symbol costs less than reordering a row for one call. */
const WIDE = 512;

function lineSums(code: LiftedCode, direction: Direction): LineSums {
  const { field, order, width, length } = code;
  const { checks } = direction;
  const stride = (length / order) * width;
  const data = field.vector(checks.rows * stride);
  const of = (line: number): Matrix => ({
    rows: checks.rows,
    columns: width,
    data: data.subarray(line * width),
    stride,
  });
  /** Adds symbols that lie at the step of `position` on consecutive lines. */
  const addAcross = (line: number, position: number, symbols: Vector): void =>
    field.kernel.multiplyAdd(
      { ...of(line), columns: symbols.length },
      {
        rows: checks.rows,
        columns: 1,
        data: checks.data.subarray(direction.stepOf(position)),
        stride: order,
      },
      { rows: 1, columns: symbols.length, data: symbols },
    );
  const add = (position: number, symbol: Vector): void =>
    addAcross(direction.lineOf(position), position, symbol);
  return {
    direction,
    of,
    isZero(line) {
      for (let at = line * width; at < data.length; at += stride) {
        for (let lane = 0; lane < width; lane++) if (data[at + lane] !== 0) return false;
      }
      return true;
    },
    add,
    addRow(first, row, spare) {
      const line = direction.lineOf(first);
      if (direction.alongRows) {
        field.kernel.multiplyAdd(of(line), checks, { rows: order, columns: width, data: row });
      } else if (width >= WIDE) {
        for (let i = 0; i < order; i++) add(first + i, row.subarray(i * width, (i + 1) * width));
      } else {
        for (let i = 0; i < order; i++) {
          copyRun(spare, (direction.lineOf(first + i) % order) * width, row, i * width, width);
        }
        addAcross(line - (line % order), first, spare);
      }
    },
  };
}

/** What one pass over a word leaves. */
export interface Scan {
  readonly sums: readonly LineSums[];
  /** The positions of ⊥. */
  readonly gaps: readonly number[];
}

/** Reads the word once, a row at a time and in order. It gives up at the row that passes `mostGaps` gaps. */
export function scanWord(
  code: LiftedCode,
  input: Oracle,
  directions: readonly Direction[],
  mostGaps: number,
  context?: Context,
): Scan | undefined {
  const { field, order, width, length } = code;
  // The sums stay out of the kernel's scratch space, which the decoders behind `input` need meanwhile.
  const sums = directions.map((direction) => lineSums(code, direction));
  const spare = field.vector(order * width);
  const gaps: number[] = [];
  for (let first = 0; first < length; first += order) {
    const { word, erased } = firstWord(field, input.read(range(order, first)));
    for (const i of erased) gaps.push(first + i);
    if (gaps.length > mostGaps) return undefined;
    for (const lines of sums) lines.addRow(first, word, spare);
    context?.observe?.({ kind: "progress", stage: "lifted", done: first + order, total: length });
  }
  return { sums, gaps };
}
