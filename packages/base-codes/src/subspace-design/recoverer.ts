import {
  checkInteger,
  checkLists,
  firstEntries,
  firstWord,
  longestList,
  nearestFirst,
  range,
  type ListRecoverer,
  type Lists,
  type Recovery,
} from "@dallr/core";
import type { Vector } from "@dallr/galois-fields";
import { circuitSearch, type Found } from "./circuits.js";
import type { SubspaceDesignCode } from "./code.js";

export interface SubspaceRecovererOptions {
  /** The lists that may lack a codeword: at most n − k − 1, and at least the (n − k)/2 of unique decoding. */
  readonly errors: number;
  /**
   * Also answer an input of exactly k symbols and n − k empty lists with the codeword through them, although
   * it is one error beyond any radius and only the code's checks can vouch for it.
   */
  readonly fillErasures?: boolean;
}

/**
 * List recovery of a subspace-design code, to radii near n − k. Its guarantee is that of unique decoding from
 * each list's first entry; beyond that, `complete` says for each input whether the list is proven whole.
 */
export function subspaceRecoverer(
  code: SubspaceDesignCode,
  { errors, fillErasures = false }: SubspaceRecovererOptions,
): ListRecoverer<SubspaceDesignCode> {
  const { field, length, degreeBound: k } = code;
  checkInteger("errors", errors, 0, length - k - 1);
  const proven = Math.min(errors, Math.floor((length - k) / 2));
  const agreement = length - errors;
  const depth = agreement - k;
  const uniqueDepth = length - proven - k;
  const search = circuitSearch(code);

  const codewordsOf = (found: readonly Found[]): Vector[] =>
    found
      .filter((match) => match.agreement >= agreement && code.passesChecks(match.word))
      .map(({ word }) => word);
  const ordered = (lists: Lists, words: Vector[]): Vector[] =>
    words.length > 1 ? nearestFirst(lists, words, errors) : words;

  const filled = (lists: Lists): Recovery => {
    const known = range(length).filter((i) => lists.starts[i] < lists.starts[i + 1]);
    const word = code.fill(firstWord(field, lists).word, known);
    return { codewords: code.passesChecks(word) ? [word] : [], complete: true };
  };

  return {
    code,
    errors,
    guarantee: { queries: length, approximation: 0, radius: proven / length, inputListSize: 1, listSize: 1 },
    recover(lists) {
      checkLists(code, lists);
      if (fillErasures && lists.starts[length] === k && longestList(lists) === 1) return filled(lists);
      if (lists.starts[length] < agreement) return { codewords: [], complete: true };

      const shortcut = search(lists, depth, uniqueDepth);
      const words = codewordsOf(shortcut.found);
      if (shortcut.completeFrom < Infinity) {
        return { codewords: ordered(lists, words), complete: shortcut.completeFrom <= agreement };
      }

      // The general linear-algebraic decoder goes here, for codes with checks and at most a few hundred lanes.

      // At this depth the equations are Berlekamp and Welch's, whose solutions all avoid the errors.
      const nearest = search(firstEntries(field, lists, 1), uniqueDepth, uniqueDepth);
      return { codewords: ordered(lists, [...words, ...codewordsOf(nearest.found)]), complete: false };
    },
  };
}
