import type { Matrix } from "@dallr/galois-fields";
import type { LiftedCode } from "./code.js";
import { tabulate } from "./spectrum.js";

/** The q^(m−1) parallel lines of one direction, which partition the positions. */
export interface Direction {
  /** The position of the direction's vector, scaled so that its first non-zero coordinate is 1. */
  readonly id: number;
  /** Whether its lines are the rows. Any other direction meets a row in q consecutive lines, at one step. */
  readonly alongRows: boolean;
  /** The checks of a line, whose symbols f(t) have Σ t^k · f(t) = 0 for each k below `checks.rows`. */
  readonly checks: Matrix;
  /** The number of the line through a position. */
  lineOf(position: number): number;
  /** A position's place on its line: the index in `points` of its parameter t. */
  stepOf(position: number): number;
  /** The positions of the line through a position, by step. */
  through(position: number): Uint32Array;
}

/** The directions of GF(q)^m. */
export interface Geometry {
  /** (q^m − 1)/(q − 1): the number of directions, and of lines through a point. */
  readonly count: number;
  /** The ids of the coordinate axes, the rows last. */
  readonly axes: readonly number[];
  /**
   * The id of the n-th direction. The first q^(m−1) are (1, s, s² + c_2, …, s^(m−1) + c_(m−1)), in runs of q
   * that share c: each run is a curve, which a hyperplane meets at most m − 1 times.
   */
  nth(n: number): number;
  isDirection(id: unknown): id is number;
  direction(id: number): Direction;
}

/** The lines of a code's grid. All arithmetic is on indices into `points`. */
export function geometryOf(code: LiftedCode): Geometry {
  const { field, order, variables, length, points } = code;
  const bits = Math.log2(order);
  const zero = order - 1;
  const shifts = Array.from({ length: variables }, (_, j) => (variables - 1 - j) * bits);
  const coordinates = (position: number): number[] => shifts.map((shift) => (position >> shift) & zero);
  const positionOf = (indices: number[]): number => indices.reduce((high, index) => high * order + index, 0);
  const times = (a: number, b: number): number =>
    a === zero || b === zero ? zero : a + b < zero ? a + b : a + b - zero;
  const indices = new Map(Array.from(points, (point, index) => [point, index]));
  const sums = new Uint8Array(order * order);
  for (let i = 0; i < sums.length; i++) sums[i] = indices.get(points[i >> bits] ^ points[i & zero]) ?? zero;
  const plus = (a: number, b: number): number => sums[(a << bits) | b];

  const axes = shifts.map((shift) => length - 1 - (zero << shift));
  const matrices = new Map<number, Matrix>();
  const checksOf = (id: number): Matrix => {
    const count = zero - (axes.includes(id) ? Math.min(code.degree, code.maxExponent) : code.degree);
    const matrix =
      matrices.get(count) ?? tabulate(field, count, order, (k, t) => (k === 0 ? 1 : field.pow(points[t], k)));
    matrices.set(count, matrix);
    return matrix;
  };

  return {
    count: (length - 1) / zero,
    axes,
    nth(n) {
      let lead = 0;
      let rest = n;
      while (rest >= 1 << shifts[lead]) rest -= 1 << shifts[lead++];
      const s = rest & zero;
      const coordinate = (power: number): number => {
        if (power <= 0) return power < 0 ? zero : 0;
        const offset = power === 1 ? zero : ((rest >> ((power - 1) * bits)) + zero) & zero;
        return plus(s === zero ? zero : (s * power) % zero, offset);
      };
      return positionOf(shifts.map((_, j) => coordinate(j - lead)));
    },
    isDirection: (id): id is number =>
      typeof id === "number" &&
      Number.isInteger(id) &&
      id >= 0 &&
      id < length &&
      coordinates(id).find((index) => index !== zero) === 0,
    direction(id) {
      const vector = coordinates(id);
      const lead = vector.indexOf(0);
      const stepOf = (position: number): number => (position >> shifts[lead]) & zero;
      /** Coordinate j of position + t · vector. */
      const moved = (position: number, t: number, j: number): number =>
        plus((position >> shifts[j]) & zero, times(t, vector[j]));
      return {
        id,
        alongRows: lead === variables - 1,
        checks: checksOf(id),
        stepOf,
        lineOf(position) {
          const t = stepOf(position);
          let line = 0;
          for (let j = 0; j < variables; j++) if (j !== lead) line = line * order + moved(position, t, j);
          return line;
        },
        through(position) {
          const line = new Uint32Array(order);
          for (let step = 0; step < order; step++) {
            const t = plus(step, stepOf(position));
            for (let j = 0; j < variables; j++) line[step] = line[step] * order + moved(position, t, j);
          }
          return line;
        },
      };
    },
  };
}
