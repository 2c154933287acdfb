import { firstWord, readAll, seededRandom, wordOracle } from "@dallr/core";
import { galoisField } from "@dallr/galois-fields";
import { liftedReedSolomon } from "../src/index.js";

/** A code over GF(q), a random codeword, and ways to damage it. */
export function setUp(order, variables, degree, options = {}) {
  const code = liftedReedSolomon({ field: galoisField(order), order, variables, degree, ...options });
  const { field, width, length, points } = code;
  const random = seededRandom(length + degree);
  const word = code.encode(random.vector(field, code.dimension));

  /** With `same`, every wrong symbol is off by the same amount, so that errors cancel in sums. */
  const damage = (wrong, erased = [], same = false) => {
    const received = word.slice();
    for (const position of wrong) {
      received[position * width + (same ? 0 : random.below(width))] ^= same
        ? 1
        : 1 + random.below(field.order - 1);
    }
    return wordOracle(code, received, erased);
  };

  /** `count` positions on the lines through `centre`: itself, then `perLine` on each line in turn. */
  const packed = (centre, count, perLine) => {
    const pointOf = (position) =>
      Array.from({ length: variables }, (_, j) => points[Math.floor(position / order ** j) % order]);
    const lines = new Map();
    for (let position = 0; position < length; position++) {
      const offset = pointOf(position).map((x, j) => x ^ pointOf(centre)[j]);
      const lead = offset.findLast((x) => x !== 0);
      if (!lead) continue;
      const key = offset.reduce((high, x) => high * field.order + field.div(x, lead), 0);
      lines.set(key, [...(lines.get(key) ?? []), position]);
    }
    return [centre, ...[...lines.values()].flatMap((line) => line.slice(0, perLine))].slice(0, count);
  };
  return { code, word, random, damage, packed };
}

/** Whether an oracle holds exactly this word. */
export function holds(oracle, word) {
  const { word: found, erased } = firstWord(oracle.field, readAll(oracle));
  return erased.length === 0 && found.every((x, i) => x === word[i]);
}

/** Whether the decoder finds the word, with its descriptor stored as text in between. */
export function corrects(decoder, input, word, context?) {
  const descriptors = JSON.parse(JSON.stringify(decoder.preprocess(input, context)));
  return descriptors.length === 1 && holds(decoder.open(descriptors[0], input, context), word);
}
