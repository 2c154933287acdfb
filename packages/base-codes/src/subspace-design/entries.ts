import { runCopier, type Lists } from "@dallr/core";
import { interpolationMatrix, type Matrix, type Vector } from "@dallr/galois-fields";
import type { SubspaceDesignCode } from "./code.js";

/** The entries of some lists, split into a base, the first entries of k lists, and the others. */
export interface Entries {
  readonly base: readonly number[];
  readonly others: readonly number[];
  /** The position of every entry. */
  readonly positions: Uint32Array;
  /** The evaluation points of the others. */
  readonly points: Vector;
  /** From a polynomial's values at the base to its values at the others. */
  readonly extension: Matrix;
  /** A polynomial of degree k that is zero on the base, at the others. */
  readonly vanishing: Vector;
}

/** The split of lists with these `starts`, or `undefined` if fewer than k are non-empty. */
export function arrange(code: SubspaceDesignCode, starts: Uint32Array): Entries | undefined {
  const { field, points, degreeBound: k } = code;
  const base: number[] = [];
  const others: number[] = [];
  const positions = new Uint32Array(starts[points.length]);
  for (let i = 0; i < points.length; i++) {
    for (let e = starts[i]; e < starts[i + 1]; e++) {
      positions[e] = i;
      (e === starts[i] && base.length < k ? base : others).push(e);
    }
  }
  if (base.length < k) return undefined;
  const pointsOf = (entries: number[]): Vector => field.elements(entries.map((e) => points[positions[e]]));
  const [from, to] = [pointsOf(base), pointsOf(others)];
  const extension = interpolationMatrix(field, from, to);
  // The first Lagrange polynomial already has every root of the base but its own.
  const vanishing = to.map((x, i) => field.mul(extension.data[i * k], field.sub(x, from[0])));
  return { base, others, positions, points: to, extension, vanishing };
}

/** Fills `target`, a row for each of the others, with their lanes from `lane` on, less the word through the base. */
export function residual(
  { field }: SubspaceDesignCode,
  { width, symbols }: Lists,
  entries: Entries,
  lane: number,
  target: Matrix,
): void {
  const lanes = target.columns;
  const gather = (data: Vector, chosen: readonly number[]): Vector => {
    const rows = chosen.length;
    const copy = runCopier(data, symbols);
    const together = lanes === width && chosen[rows - 1] - chosen[0] === rows - 1;
    if (together) copy(0, chosen[0] * width, rows * width);
    else for (let i = 0; i < rows; i++) copy(i * lanes, chosen[i] * width + lane, lanes);
    return data;
  };
  gather(target.data, entries.others);
  field.kernel.withScratch((allocate) => {
    const rows = entries.base.length;
    const data = gather(allocate(rows * lanes), entries.base);
    if (field.characteristic !== 2) for (let i = 0; i < data.length; i++) data[i] = field.neg(data[i]);
    field.kernel.multiplyAdd(target, entries.extension, { rows, columns: lanes, data });
  });
}
