import { copyRun, type Shape } from "@dallr/core";
import type { Vector } from "@dallr/galois-fields";

/**
 * The part [n]^order of the input that is left once the last coordinates are fixed. Its point p is position
 * `start + p · step` of the input.
 */
export interface Grid {
  readonly order: number;
  readonly start: number;
  readonly step: number;
}

/** The paper's "column" h: the grid of one order less whose last coordinate is h. */
export function columnOf(n: number, { order, start, step }: Grid, h: number): Grid {
  return { order: order - 1, start: start + h * step, step: step * n };
}

/** Row b: the line along the last coordinate. */
export function rowOf(n: number, { start, step }: Grid, b: number): Grid {
  return { order: 1, start: start + b * n * step, step };
}

/** The points of a grid of `size` points whose coordinates with these place values are all zero. */
export function* lineStarts(n: number, size: number, ...steps: number[]): Generator<number> {
  for (let point = 0; point < size; point++) {
    if (steps.every((step) => Math.floor(point / step) % n === 0)) yield point;
  }
}

/** A copy of the line of `word` that holds the symbols start, start + step, … */
export function gather({ field, width, length }: Shape, word: Vector, start: number, step: number): Vector {
  const line = field.vector(length * width);
  for (let i = 0; i < length; i++) copyRun(line, i * width, word, (start + i * step) * width, width);
  return line;
}
