import { checkInteger, listSizeBound } from "@dallr/core";
import { pruningBound } from "../linear-algebraic/prune.js";
import { checkFolded, type FoldedParameters } from "./code.js";

/** The proof that a folded code can be list-recovered to some radius, as numbers. */
export interface FoldedBounds {
  /** The lists that may lack a codeword. */
  readonly errors: number;
  /** s: how many consecutive elements of a symbol make one interpolation point. */
  readonly window: number;
  /** D: the degree of the relation that is interpolated. */
  readonly degree: number;
  /** L: the most codewords that can lie within the radius. */
  readonly listSize: number;
}

/** What is known of the input to a folded code's recoverer. */
export interface FoldedInput {
  /** ℓ: the entries of each list that count. 1 by default. */
  readonly inputListSize?: number;
  /** Lists that are known to be empty. They count among the errors, but cost less than wrong ones. */
  readonly erasures?: number;
}

/** A radius is refused if some input could make the pruning tree grow more leaves than this. */
const MOST_LEAVES = 2 ** 16;

/**
 * The bounds for a number of errors, with the least window that serves. Undefined if none does, or if the
 * search could not be promised to end soon.
 */
export function boundsFor(
  { length, folding, dimension }: FoldedParameters,
  errors: number,
  { inputListSize = 1, erasures = 0 }: FoldedInput,
): FoldedBounds | undefined {
  const agreement = length - errors;
  const present = length - erasures;
  for (let window = 1; window <= folding; window++) {
    const points = folding - window + 1;
    const degree = agreement * points - dimension;
    if (degree < 0) return undefined;
    // A relation exists when it has more coefficients than there are points to pass through.
    if ((window + 1) * (degree + 1) + dimension - 1 <= inputListSize * present * points) continue;
    // Guruswami and Kopparty: the folded Wronskian of a d-dimensional space has degree at most d·(k − 1), and
    // each dimension that vanishes at a symbol gives it m − d + 1 roots.
    const vanishing = (d: number): number => Math.floor((d * (dimension - 1)) / (folding - d + 1));
    const leaves = pruningBound(window - 1, { length: present, agreement, inputListSize }, vanishing);
    if (leaves > MOST_LEAVES) return undefined;
    const distance = length - Math.ceil(dimension / folding) + 1;
    const listSize = Math.min(leaves, listSizeBound({ length, distance }, errors, inputListSize));
    return { errors, window, degree, listSize };
  }
  return undefined;
}

/**
 * The most errors that `foldedRecoverer` accepts for a code of these sizes, worked out without building it.
 * Undefined if such an input cannot be recovered even with no wrong list.
 */
export function foldedBounds(
  parameters: FoldedParameters,
  input: FoldedInput = {},
): FoldedBounds | undefined {
  checkFolded(parameters);
  const { length, folding, dimension } = parameters;
  const { inputListSize = 1, erasures = 0 } = input;
  checkInteger("inputListSize", inputListSize, 1);
  checkInteger("erasures", erasures, 0, length);
  for (let errors = length - Math.ceil(dimension / folding); errors >= erasures; errors--) {
    const bounds = boundsFor(parameters, errors, input);
    if (bounds) return bounds;
  }
  return undefined;
}
