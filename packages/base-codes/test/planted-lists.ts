import { listsOf } from "@dallr/core";

/**
 * Lists of up to `size` entries that hold each of the words at all but about `errors` positions, among noise
 * and symbols of other codewords. With more words than entries, the positions are a mixture.
 */
export function plantedLists(code, random, { words, size, errors }) {
  const { field, width, length, dimension } = code;
  const codeword = () => code.encode(random.vector(field, dimension));
  const decoy = codeword();
  const planted = Array.from({ length: words }, () => ({
    word: codeword(),
    absent: new Set(random.sample(length, Math.min(length, random.below(errors + 2)))),
  }));
  const lists = Array.from({ length }, (_, i) => {
    const at = (word) => word.subarray(i * width, (i + 1) * width);
    const entries = planted.filter(({ absent }) => !absent.has(i)).map(({ word }) => at(word));
    while (entries.length < size && random.below(3) > 0) {
      entries.push(random.below(2) ? at(decoy) : random.vector(field, width));
    }
    return random.sample(entries.length, Math.min(size, entries.length)).map((e) => entries[e]);
  });
  return listsOf(code, lists);
}
