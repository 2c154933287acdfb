// A pipeline with a base code and an inner code of your own. Each is a plain object that meets a contract of
// @dallr/core, and the library supplies the tensor decoder, the corrector, the graph and the proven guarantee.
import assert from "node:assert/strict";
import { exactChannel, firstEntries, firstWord, nearestFirst, seededRandom, wordLists } from "@dallr/core";
import { xorExpander } from "@dallr/expanders";
import { galoisField } from "@dallr/galois-fields";
import { liftedCorrector, liftedReedSolomon } from "@dallr/lifted-rs";
import { tensorDecoder } from "@dallr/tensor";
import { ael, intersect, localToGlobal } from "@dallr/transforms";

/** @import { Code, ListRecoverer } from "@dallr/core" */

const field = galoisField(2 ** 16);
const sum = (symbols) => Array.from(symbols).reduce((a, b) => field.add(a, b), 0);

/** @type {Code} The base code: 15 symbols and their sum. In a binary field, all 16 then add up to zero. */
const parity = {
  field,
  width: 1,
  length: 16,
  dimension: 15,
  distance: 2,
  encode: (message) => field.elements([...Array.from(message), sum(message)]),
  unencode: (codeword) => field.elements(codeword).slice(0, 15),
  contains: (word) => sum(word) === 0,
};

/** @type {ListRecoverer} It is proven for no errors at all, but it also refills one empty list. */
const base = {
  code: parity,
  errors: 1,
  guarantee: { queries: 16, approximation: 0, radius: 0, inputListSize: 1, listSize: 1 },
  recover(lists) {
    const { word, erased } = firstWord(field, lists);
    const filled = word.map((symbol, i) => (i === erased[0] ? sum(word) : symbol));
    return { codewords: nearestFirst(lists, [filled].filter(parity.contains), 1), complete: false };
  },
};

/** @type {Code} The inner code: one symbol, 16 times. */
const repetition = {
  field,
  width: 1,
  length: 16,
  dimension: 1,
  distance: 16,
  encode: (message) => field.vector(16).fill(message[0]),
  unencode: (codeword) => field.elements([codeword[0]]),
  contains: (word) => Array.from(word).every((symbol) => symbol === word[0]),
};

/** @type {ListRecoverer} It lists each symbol that comes 3 times. With at most 7 errors, the right one leads. */
const inner = {
  code: repetition,
  errors: 13,
  guarantee: { queries: 16, approximation: 0, radius: 7 / 16, inputListSize: 1, listSize: 1 },
  recover(lists) {
    const first = firstEntries(field, lists, 1);
    const candidates = Array.from(first.symbols, (symbol) => repetition.encode([symbol]));
    return { codewords: nearestFirst(first, candidates, 13), complete: first === lists };
  },
};

const tensor = tensorDecoder(base, { order: 2 });
const corrector = liftedCorrector(liftedReedSolomon({ field, order: 16, variables: 2, degree: 14 }));
const outer = intersect(tensor, corrector);
const local = ael({ outer, inner, graph: xorExpander({ vertices: 256, degree: 16 }) });

const errors = 160;
const decoder = localToGlobal(local, { errors });
const { code } = decoder;

const random = seededRandom(1);
const message = random.vector(field, code.dimension);
const { word } = exactChannel({ errors })(code, code.encode(message), random);
const { codewords } = decoder.recover(wordLists(code, word));

assert.deepEqual(codewords.map(code.unencode), [message]);
console.log(`Proven for any ${local.guarantee.radius * code.length} wrong symbols of ${code.length}.`);
console.log(`Recovered from ${errors} at random.`);
