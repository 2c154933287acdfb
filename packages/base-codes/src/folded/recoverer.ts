import {
  checkInteger,
  checkLists,
  copyRun,
  DallrError,
  firstEntries,
  nearestFirst,
  type ListRecoverer,
  type Lists,
} from "@dallr/core";
import { vandermonde, type Field, type Matrix, type Vector } from "@dallr/galois-fields";
import { interpolate, presentCount, type Relation } from "../linear-algebraic/interpolate.js";
import { prune } from "../linear-algebraic/prune.js";
import { boundsFor, foldedBounds, type FoldedBounds, type FoldedInput } from "./bounds.js";
import type { FoldedReedSolomon } from "./code.js";

/** The decoder keeps a matrix of length · folding · dimension elements, and its work grows likewise. */
const MOST_ELEMENTS = 2 ** 26;

/** Each run of `window` elements of each entry, with the point at which the run starts. */
function windowsOf(field: Field, points: Vector, lists: Lists, window: number): [Vector, Matrix] {
  const { width, starts, symbols } = lists;
  const runs = width - window + 1;
  const xs = field.vector((symbols.length / width) * runs);
  const ys = { rows: xs.length, columns: window, data: field.vector(xs.length * window) };
  for (let position = 0, row = 0; position + 1 < starts.length; position++) {
    for (let entry = starts[position]; entry < starts[position + 1]; entry++) {
      for (let lane = 0; lane < runs; lane++, row++) {
        xs[row] = points[position * width + lane];
        copyRun(ys.data, row * window, symbols, entry * width + lane, window);
      }
    }
  }
  return [xs, ys];
}

/**
 * An affine space, as directions and then an origin, that holds every f with A_0(X) + Σ A_l(X)·f(γ^(l−1)·X) = 0.
 * The coefficient of X^j there fixes f_j from the lower ones, unless γ^j is a root of Σ A_l(0)·Z^(l−1). That
 * polynomial has fewer roots than the window is long, and each leaves one coefficient free. Entry (j, l) of
 * `shifts` is γ^(j·l).
 */
function solve(field: Field, { degree, constant, lanes }: Relation, shifts: Matrix): Matrix | undefined {
  const { kernel } = field;
  const { rows: dimension, columns: window } = shifts;
  // A relation of least degree is no multiple of X, so then A_0(0) is not zero, and nothing satisfies it.
  if (lanes.subarray(0, window).every((coefficient) => coefficient === 0)) return undefined;

  return kernel.withScratch((allocate) => {
    // Row j is what f_j = 1 adds to the left side, from X^j upwards.
    const effects = { rows: dimension, columns: degree + 1, data: allocate(dimension * (degree + 1)) };
    const byLane = { rows: window, columns: degree + 1, data: allocate(lanes.length) };
    kernel.transpose(byLane, { rows: degree + 1, columns: window, data: lanes });
    kernel.multiplyAdd(effects, shifts, byLane);
    const effect = (j: number): Vector => effects.data.subarray(j * (degree + 1), (j + 1) * (degree + 1));

    const free: number[] = [];
    for (let j = 0; j < dimension; j++) if (effects.data[j * (degree + 1)] === 0) free.push(j);
    const space = {
      rows: free.length + 1,
      columns: dimension,
      data: field.vector((free.length + 1) * dimension),
    };
    for (let row = 0; row < space.rows; row++) {
      const sum = allocate(dimension + degree);
      if (row === free.length) sum.set(constant);
      for (let j = 0; j < dimension; j++) {
        const lead = effects.data[j * (degree + 1)];
        const coefficient = lead === 0 ? Number(j === free[row]) : field.neg(field.div(sum[j], lead));
        space.data[row * dimension + j] = coefficient;
        kernel.addScaled(sum.subarray(j, j + degree + 1), effect(j), coefficient);
      }
    }
    return space;
  });
}

/** The bounds for this many errors, by default the most possible. */
function checkedBounds(code: FoldedReedSolomon, input: FoldedInput, errors?: number): FoldedBounds {
  const best = foldedBounds(code, input);
  if (errors !== undefined) checkInteger("errors", errors, input.erasures ?? 0, code.length);
  const bounds = errors === undefined ? best : boundsFor(code, errors, input);
  if (bounds) return bounds;
  const reach = best ? `at most ${best.errors} errors, not ${errors}` : "no radius at all";
  throw new DallrError(
    "invalid-parameter",
    `with lists of ${input.inputListSize ?? 1} and ${input.erasures ?? 0} erasures, the linear-algebraic bound for ${code.length} symbols folded by ${code.folding} and dimension ${code.dimension} allows ${reach}`,
  );
}

/**
 * Guruswami and Wang's linear-algebraic list decoder, and list recoverer for `inputListSize` above 1, with
 * deterministic pruning. Whatever the input, it finds every codeword that at most `errors` lists lack; an empty
 * list counts as one of them. `errors` defaults to the most that {@link foldedBounds} proves, and more is refused.
 *
 * With `erasures`, it reaches further on inputs that have so many empty lists. Its guarantee is still the one
 * that holds for every input.
 */
export function foldedRecoverer(
  code: FoldedReedSolomon,
  options: FoldedInput & { readonly errors?: number } = {},
): ListRecoverer<FoldedReedSolomon> {
  const { field, length, folding, dimension } = code;
  const { inputListSize = 1, erasures = 0 } = options;
  const reach = checkedBounds(code, options, options.errors);
  const proven = boundsFor(code, reach.errors, { inputListSize }) ?? checkedBounds(code, { inputListSize });
  const size = length * folding;
  if (size * dimension > MOST_ELEMENTS) {
    throw new DallrError(
      "too-large",
      `length · folding · dimension is ${size * dimension}, and the decoder takes at most ${MOST_ELEMENTS}`,
    );
  }
  const points = field.vector(size).map((_, i) => field.pow(field.generator, i));
  // Entry (j, a) is γ^(j·a), so a row of coefficients times this matrix is a codeword.
  let evaluation: Matrix | undefined;

  const search = (lists: Lists, { errors, window, degree }: FoldedBounds): Vector[] => {
    if (presentCount(lists) < length - errors) return [];
    const [relation] = interpolate(field, ...windowsOf(field, points, lists, window), dimension, degree);
    evaluation ??= vandermonde(field, points.subarray(0, dimension), size);
    const polynomials = solve(field, relation, {
      rows: dimension,
      columns: window,
      stride: size,
      data: evaluation.data,
    });
    if (!polynomials) return [];
    const space = { rows: polynomials.rows, columns: size, data: field.vector(polynomials.rows * size) };
    field.kernel.multiplyAdd(space, polynomials, evaluation);
    // The bounds have limited the tree already, for every input.
    return prune(field, lists, space, length - errors, { work: Infinity, listSize: Infinity }).words;
  };

  return {
    code,
    errors: reach.errors,
    guarantee: {
      queries: length,
      approximation: 0,
      radius: proven.errors / length,
      inputListSize,
      listSize: proven.listSize,
    },
    recover(lists) {
      checkLists(code, lists);
      const counted = firstEntries(field, lists, inputListSize);
      const bounds = presentCount(lists) <= length - erasures ? reach : proven;
      return {
        codewords: nearestFirst(lists, search(counted, bounds), reach.errors),
        complete: counted === lists && bounds.errors === reach.errors,
      };
    },
  };
}
