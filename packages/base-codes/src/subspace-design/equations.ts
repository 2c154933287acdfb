import { copyRun } from "@dallr/core";
import type { Field, Matrix, Vector } from "@dallr/galois-fields";
import { forEachStretch } from "./stretches.js";

/*
 * Linear equations in unknowns that each sit at a point x, closed step by step under multiplying every
 * coefficient by its unknown's x. The span after a step is the span before plus x times the equations that were
 * new. If those are in reduced form, with a leading 1 at the point p, then (x − p) times one of them is already
 * free of every pivot. So a step eliminates only among its own equations, on ever fewer unknowns.
 */

/** The equations of one step, in reduced form. */
export interface Level {
  /** The unknowns that it solves for. */
  readonly pivots: readonly number[];
  /** The unknowns that neither it nor an earlier level solves for. */
  readonly free: readonly number[];
  /** A row for each free unknown, and a column for each pivot's equation. */
  readonly coefficients: Matrix;
}

export type Allocate = (length: number) => Vector;

/** Reduces equations in `unknowns`, in place, and makes a level of them. */
export function levelOf(
  field: Field,
  equations: Matrix,
  unknowns: readonly number[],
  allocate: Allocate,
): Level {
  const columns = field.kernel.eliminate(equations, true);
  const rank = columns.length;
  const others: number[] = [];
  for (let c = 0, next = 0; c < unknowns.length; c++) {
    if (next < rank && columns[next] === c) next++;
    else others.push(c);
  }
  const data = allocate(unknowns.length * rank);
  field.kernel.transpose({ rows: unknowns.length, columns: rank, data }, { ...equations, rows: rank });
  forEachStretch(others, others.length, (i, c, count) =>
    data.copyWithin(i * rank, c * rank, (c + count) * rank),
  );
  return {
    pivots: columns.map((c) => unknowns[c]),
    free: others.map((c) => unknowns[c]),
    coefficients: { rows: others.length, columns: rank, data: data.subarray(0, others.length * rank) },
  };
}

/** The level after this one. `extra` is one more equation in all the unknowns, for the step after the first. */
export function nextLevel(
  field: Field,
  { pivots, free, coefficients }: Level,
  points: Vector,
  extra: Vector | undefined,
  allocate: Allocate,
): Level {
  const { kernel } = field;
  const size = pivots.length * free.length;
  const rows = pivots.length + (extra ? 1 : 0);
  const data = allocate(rows * free.length);
  const pick = (values: Vector, unknowns: readonly number[], negate: boolean): Vector => {
    const picked = allocate(unknowns.length);
    for (let i = 0; i < picked.length; i++)
      picked[i] = negate ? field.neg(values[unknowns[i]]) : values[unknowns[i]];
    return picked;
  };
  const negate = field.characteristic !== 2;
  const shifted = { rows: pivots.length, columns: free.length, data };
  kernel.transpose(shifted, coefficients);
  if (extra) {
    const last = { rows: 1, columns: free.length, data: data.subarray(size) };
    last.data.set(pick(extra, free, false));
    kernel.multiplyAdd(last, { rows: 1, columns: pivots.length, data: pick(extra, pivots, negate) }, shifted);
  }
  kernel.scaleRows(shifted, pick(points, pivots, negate));
  const byPoint = pick(points, free, false);
  kernel.withScratch((lend) => {
    const [scaled, term] = [
      { ...coefficients, data: lend(size) },
      { ...shifted, data: lend(size) },
    ];
    copyRun(scaled.data, 0, coefficients.data, 0, size);
    kernel.scaleRows(scaled, byPoint);
    kernel.transpose(term, scaled);
    kernel.addScaled(data.subarray(0, size), term.data, 1);
  });
  return levelOf(field, { rows, columns: free.length, data }, free, allocate);
}

/** The solution in which one unknown left free by every level is 1, and the other such unknowns are 0. */
export function solution(field: Field, levels: readonly Level[], unknown: number, count: number): Vector {
  const values = field.vector(count);
  values[unknown] = 1;
  field.kernel.withScratch((allocate) => {
    for (const { pivots, free, coefficients } of levels.toReversed()) {
      const [known, sums] = [allocate(free.length), allocate(pivots.length)];
      for (let i = 0; i < free.length; i++) known[i] = values[free[i]];
      const row = (data: Vector): Matrix => ({ rows: 1, columns: data.length, data });
      field.kernel.multiplyAdd(row(sums), row(known), coefficients);
      for (let i = 0; i < pivots.length; i++) values[pivots[i]] = field.neg(sums[i]);
    }
  });
  return values;
}
