import { copyRun, firstWord, matchEntries, type Lists } from "@dallr/core";
import { interpolationMatrix, type Matrix, type Vector } from "@dallr/galois-fields";
import type { SubspaceDesignCode } from "./code.js";

/*
 * List recovery of interleaved Reed-Solomon words by one elimination.
 *
 * Give each list entry (x, y) a weight λ, and require Σ λ·x^j = 0 for j < k + D − 1 and Σ λ·x^j·y = 0 in every
 * lane for j < D. Any k + D entries that lie on one word carry a solution with no zero weight, so a word that
 * agrees with a entries accounts for a − (k + D − 1) dimensions of the solutions. A solution of least support
 * (a circuit) usually lies on one word, which erasure decoding then gives.
 *
 * If the words found share no entry and account for every dimension, each solution is a sum of solutions on
 * single words, each with more than k entries. So any word that agrees with k + D entries meets a found one in
 * k positions and is that one: the list is complete. The same holds with only some of the lanes' equations, so
 * they are added a few at a time, and light damage costs little.
 */

/** An interleaved Reed-Solomon word, which may yet fail the code's checks. */
export interface Found {
  readonly word: Vector;
  readonly agreement: number;
}

export interface Circuits {
  readonly found: Found[];
  /** No word is missing that agrees with this many lists. Infinity if that could not be shown. */
  readonly completeFrom: number;
}

/** Lanes whose equations are added together. */
const CHUNK = 64;
/** Spare equations that make a chance solution among wrong entries unlikely. */
const SPARE = 4;

/**
 * Searches at depths D up to `depth`, and on to `deepest` while there are too few equations to rule out the
 * wrong entries.
 */
export type CircuitSearch = (lists: Lists, depth: number, deepest: number) => Circuits;

export function circuitSearch(code: SubspaceDesignCode): CircuitSearch {
  const { field, width, degreeBound: k } = code;
  const { kernel } = field;
  let plain: Entries | undefined;

  return (lists, depth, deepest) => {
    const isWord = lists.starts.every((start, i) => start === i);
    const entries = isWord ? (plain ??= arrange(code, lists.starts)) : arrange(code, lists.starts);
    if (!entries) return { found: [], completeFrom: k };
    const count = entries.others.length;

    return kernel.withScratch((allocate) => {
      const data = allocate((count + CHUNK + 1) * count);
      const below = (row: number, rows: number): Matrix => ({
        rows,
        columns: count,
        data: data.subarray(row * count),
      });
      const residuals: Matrix[] = [];
      const vanishing = { rows: count, columns: 1, data: entries.vanishing.slice() };
      const found: Match[] = [];
      let pivots: number[] = [];
      let explainedRank = -1;

      for (let d = 1; d <= depth || (d <= deepest && (d - 1) * (width + 1) <= count + SPARE); d++) {
        for (let lane = 0, chunk = 0; lane < width; lane += CHUNK, chunk++) {
          let rows = pivots.length;
          if (d === 1) residuals.push(residual(code, lists, entries, lane, Math.min(CHUNK, width - lane)));
          else kernel.scaleRows(residuals[chunk], entries.points);
          if (d > 1 && lane === 0) {
            data.set(vanishing.data, count * rows++);
            kernel.scaleRows(vanishing, entries.points);
          }
          kernel.transpose(below(rows, residuals[chunk].columns), residuals[chunk]);
          rows += residuals[chunk].columns;
          pivots = kernel.eliminate(below(0, rows), false);
          // While every new equation is independent of the old ones, more are likely to be.
          const growing = pivots.length === rows && rows < count;
          const last = d >= depth && lane + CHUNK >= width;
          if (!last && (growing || pivots.length === explainedRank)) continue;
          explainedRank = pivots.length;
          if (explain(code, lists, entries, below(0, pivots.length), pivots, d, found)) {
            return { found, completeFrom: k + d };
          }
        }
      }
      return { found, completeFrom: Infinity };
    });
  };
}

/** The entries split into a base, the first entries of k lists, and the others, which are the unknowns. */
interface Entries {
  readonly base: number[];
  readonly others: number[];
  /** The position of every entry. */
  readonly positions: Uint32Array;
  /** The evaluation points of the others. */
  readonly points: Vector;
  /** From values at the base to values at the others. */
  readonly extension: Matrix;
  /** A polynomial of degree k that is zero on the base, at the others. */
  readonly vanishing: Vector;
}

interface Match extends Found {
  readonly entries: Uint8Array;
}

function arrange(
  { field, points, degreeBound: k }: SubspaceDesignCode,
  starts: Uint32Array,
): Entries | undefined {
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
  const pointsOf = (entries: number[]): Vector =>
    field.vector(entries.length).map((_, i) => points[positions[entries[i]]]);
  const [from, to] = [pointsOf(base), pointsOf(others)];
  const extension = interpolationMatrix(field, from, to);
  // The first Lagrange polynomial already has every root of the base but its own.
  const vanishing = to.map((x, i) => field.mul(extension.data[i * k], field.sub(x, from[0])));
  return { base, others, positions, points: to, extension, vanishing };
}

/**
 * Some lanes of the other entries, less the word through the base. That word satisfies the equations, so
 * subtracting it changes no solution, and it takes the base's weights out of them.
 */
function residual(
  { field }: SubspaceDesignCode,
  lists: Lists,
  entries: Entries,
  lane: number,
  lanes: number,
): Matrix {
  const { width, symbols } = lists;
  const gather = (chosen: number[]): Matrix => {
    const rows = chosen.length;
    const data = field.vector(rows * lanes);
    if (lanes === width && chosen[rows - 1] - chosen[0] === rows - 1) {
      copyRun(data, 0, symbols, chosen[0] * width, rows * width);
    } else chosen.forEach((e, i) => copyRun(data, i * lanes, symbols, e * width + lane, lanes));
    return { rows, columns: lanes, data };
  };
  const [base, others] = [gather(entries.base), gather(entries.others)];
  if (field.characteristic !== 2) base.data.set(base.data.map((value) => field.neg(value)));
  field.kernel.multiplyAdd(others, entries.extension, base);
  return others;
}

/** Adds the words of the circuits to `found`, and says whether they account for all the solutions. */
function explain(
  code: SubspaceDesignCode,
  lists: Lists,
  entries: Entries,
  equations: Matrix,
  pivots: readonly number[],
  depth: number,
  found: Match[],
): boolean {
  const { others } = entries;
  const dimensions = ({ agreement }: Found): number =>
    Math.max(0, agreement - (code.degreeBound + depth - 1));
  const isPivot = new Uint8Array(others.length);
  for (const pivot of pivots) isPivot[pivot] = 1;
  for (let free = 0; free < others.length; free++) {
    if (isPivot[free] || found.some((match) => dimensions(match) > 0 && match.entries[others[free]]))
      continue;
    const match = wordThrough(code, lists, entries, circuit(code, entries, equations, pivots, free));
    if (!match) return false;
    found.push(match);
  }
  const counted = found.filter((match) => dimensions(match) > 0);
  const disjoint = counted.every((a, i) =>
    counted.slice(0, i).every((b) => a.entries.every((held, e) => !(held && b.entries[e]))),
  );
  return (
    disjoint && counted.reduce((sum, match) => sum + dimensions(match), 0) === others.length - pivots.length
  );
}

/** The entries with a non-zero weight in the solution whose only free unknown is `free`, in order. */
function circuit(
  { field }: SubspaceDesignCode,
  { base, others, extension }: Entries,
  equations: Matrix,
  pivots: readonly number[],
  free: number,
): number[] {
  const { columns, data } = equations;
  // Only the rows and columns before the free one take part, and those columns are mostly the pivots.
  const rank = pivots.filter((pivot) => pivot < free).length;
  const weights = field.vector(columns);
  weights[free] = 1;
  field.kernel.withScratch((allocate) => {
    const byColumn = { rows: free + 1, columns: rank, data: allocate((free + 1) * rank) };
    field.kernel.transpose(byColumn, { rows: rank, columns: free + 1, data, stride: columns });
    const sums = byColumn.data.subarray(free * rank);
    for (let r = rank - 1; r >= 0; r--) {
      weights[pivots[r]] = field.neg(sums[r]);
      field.kernel.addScaled(
        sums,
        byColumn.data.subarray(pivots[r] * rank, (pivots[r] + 1) * rank),
        weights[pivots[r]],
      );
    }
  });
  const onBase = { rows: 1, columns: base.length, data: field.vector(base.length) };
  field.kernel.multiplyAdd(onBase, { rows: 1, columns, data: weights }, extension);
  return [...base.filter((_, i) => onBase.data[i]), ...others.filter((_, i) => weights[i])];
}

/** The word through all of these entries, if there is one. */
function wordThrough(
  code: SubspaceDesignCode,
  lists: Lists,
  { positions }: Entries,
  support: number[],
): Match | undefined {
  const { field, width } = code;
  const known = support.map((e) => positions[e]);
  const seen = new Uint8Array(code.length);
  if (known.some((position) => seen[position]++)) return undefined;
  const alone =
    lists.starts[code.length] <= code.length && support.every((e, i) => e === lists.starts[known[i]]);
  const partial = alone ? firstWord(field, lists).word : field.vector(code.length * width);
  if (!alone) support.forEach((e, i) => copyRun(partial, known[i] * width, lists.symbols, e * width, width));
  const word = code.fill(partial, known);
  const entries = new Uint8Array(positions.length);
  let agreement = 0;
  matchEntries(lists, word).forEach((rank, position) => {
    if (rank < 0) return;
    entries[lists.starts[position] + rank] = 1;
    agreement++;
  });
  return support.every((e) => entries[e]) ? { word, agreement, entries } : undefined;
}
