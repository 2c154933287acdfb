import {
  bruteForce,
  exactChannel,
  firstEntries,
  listsOf,
  mixtureChannel,
  range,
  seededRandom,
  wordLists,
} from "@dallr/core";
import { galoisField } from "@dallr/galois-fields";
import { expect, test } from "vitest";
import { ccsdsReedSolomon, guruswamiSudan, planGuruswamiSudan, reedSolomon } from "../src/index.js";

const random = seededRandom(99);
const randomCodeword = (code) => code.encode(random.vector(code.field, code.dimension));

/** Lists whose entries come from a few codewords and from noise, so that many codewords lie near the radius. */
function crowdedLists(code, longest, emptyShare) {
  const words = Array.from({ length: 1 + random.below(longest + 2) }, () => randomCodeword(code));
  const entry = (i) =>
    random.below(6) ? words[random.below(words.length)][i] : random.below(code.field.order);
  const list = (_, i) =>
    random.fraction() < emptyShare ? [] : Array.from({ length: longest }, () => entry(i));
  return listsOf(code, Array.from({ length: code.length }, list));
}

test.each([
  [5, 5, 1, 1],
  [7, 7, 2, 1],
  [7, 4, 4, 1],
  [8, 8, 3, 1],
  [9, 9, 2, 1],
  [11, 10, 3, 1],
  [13, 13, 2, 1],
  [16, 16, 2, 1],
  [16, 15, 3, 1],
  [17, 17, 3, 1],
  [8, 8, 2, 2],
  [13, 13, 2, 2],
  [16, 16, 3, 2],
  [16, 14, 2, 3],
  [7, 6, 1, 3],
])(
  "GF(%i), [%i, %i], lists of %i: equal to brute force at every accepted radius",
  (order, length, dimension, inputListSize) => {
    const multipliers = Array.from({ length }, () => 1 + random.below(order - 1));
    const points = random.sample(order, length);
    const code = reedSolomon({ field: galoisField(order), points, multipliers, dimension });
    let [errors, found] = [0, 0];
    for (; (length - errors) ** 2 > inputListSize * length * (dimension - 1); errors++) {
      const decoder = guruswamiSudan(code, { errors, inputListSize });
      const reference = bruteForce(code, { errors, inputListSize });
      for (let trial = 0; trial < (decoder.plan.work > 1e7 ? 3 : 12); trial++) {
        const lists = crowdedLists(code, inputListSize, trial % 3 === 2 ? 0.2 : 0);
        const result = decoder.recover(lists);
        expect(result).toEqual(reference.recover(lists));
        expect(result.codewords.length).toBeLessThanOrEqual(decoder.guarantee.listSize);
        found += result.codewords.length;
      }
    }
    expect(found).toBeGreaterThan(3);
    expect(() => guruswamiSudan(code, { errors, inputListSize })).toThrow(/Johnson bound/);
  },
);

test("entries beyond the planned list size lose no codeword, and no claim is made for them", () => {
  const code = reedSolomon({ field: galoisField(13), length: 13, dimension: 2 });
  for (let trial = 0; trial < 20; trial++) {
    const lists = crowdedLists(code, 3, 0.1);
    const { codewords, complete } = guruswamiSudan(code, { errors: 8 }).recover(lists);
    const promised = bruteForce(code, { errors: 8 }).recover(firstEntries(code.field, lists, 1)).codewords;
    expect(codewords).toEqual(expect.arrayContaining(promised));
    expect(complete).toBe(false);
  }
});

test("plain arrays in, plain arrays out, with both of two mixed codewords", () => {
  const code = reedSolomon({ field: galoisField(17), points: [...range(14)], dimension: 6 });
  const messages = [
    [0, 0, 0, 0, 0, 0],
    [
      ...code.unencode(
        code.fill(
          Uint8Array.from(range(14), (i) => +(i === 5)),
          range(6),
        ),
      ),
    ],
  ];
  const codewords = messages.map((message) => [...code.encode(message)]);
  const received = codewords[1].map((symbol, i) => (i < 10 ? 0 : symbol));
  const result = guruswamiSudan(code, { errors: 5 }).decode(received);
  expect(result.complete).toBe(true);
  expect([result.codewords[0], result.messages[0]]).toEqual([codewords[0], messages[0]]);
  expect(result.codewords).toContainEqual(codewords[1]);
  expect(result.messages).toContainEqual(messages[1]);
});

test("erasures do not count against the radius of decode", () => {
  const code = reedSolomon({ field: galoisField(16), length: 16, dimension: 2 });
  const decoder = guruswamiSudan(code, { errors: 8 });
  const { word, erasures } = exactChannel({ errors: 8, erasures: 3 })(code, randomCodeword(code), random);
  const expected = bruteForce(code, { errors: 11 }).recover(wordLists(code, word, erasures)).codewords;
  expect(decoder.decode(word, { erasures }).codewords).toEqual(expected);
  expect(() => decoder.decode(word, { erasures: range(6) })).toThrow(/\[10, 2\] code/);
  expect(() => decoder.decode(word, { erasures: range(15) })).toThrow(/15 erasures/);
  expect(() => decoder.decode([])).toThrow(/0 elements/);
  expect(decoder.recover(wordLists(code, word, range(16)))).toEqual({ codewords: [], complete: true });
});

test("RS(255, 64) over GF(256) decodes 124 errors, and a mixture of two codewords", () => {
  const code = reedSolomon({ field: galoisField(256), length: 255, dimension: 64 });
  const decoder = guruswamiSudan(code, { errors: 124 });
  expect(decoder.plan).toMatchObject({ multiplicity: 8, listSize: 15 });
  const sent = randomCodeword(code);
  expect(decoder.decode(exactChannel({ errors: 124 })(code, sent, random).word).codewords).toEqual([sent]);
  const other = code.fill(
    sent.map((symbol, i) => (i < 40 ? symbol : symbol ^ 1)),
    range(64),
  );
  const mixed = mixtureChannel({ others: [{ word: other, count: 128 }] })(code, sent, random).word;
  expect(new Set(decoder.decode(mixed).codewords)).toEqual(new Set([sent, other]));
});

test.each([
  [ccsdsReedSolomon({ length: 100 }), 17],
  [reedSolomon({ field: galoisField(65536), length: 40, dimension: 7 }), 23],
  [reedSolomon({ field: galoisField(2 ** 31 - 1), length: 30, dimension: 5 }), 18],
])("%s decodes %i errors, beyond half its distance", (code, errors) => {
  const sent = randomCodeword(code);
  const { word } = exactChannel({ errors })(code, sent, random);
  expect(() => code.decode(word)).toThrow(/more errors/);
  expect(guruswamiSudan(code, { errors }).decode(word).codewords).toEqual([sent]);
});

test("a radius out of reach is refused with the bound that forbids it", () => {
  const size = { length: 255, dimension: 64 };
  expect(() => planGuruswamiSudan(size, { errors: 129 })).toThrow(/Johnson bound.*at most 128/);
  expect(() => planGuruswamiSudan(size, { errors: 128 })).toThrow(/maxWork.*at most 126/);
  expect(() => planGuruswamiSudan(size, { errors: 0, inputListSize: 5 })).toThrow(/no radius at all/);
  expect(() => planGuruswamiSudan(size, { errors: -1 })).toThrow(/errors must be/);
  expect(planGuruswamiSudan(size, { errors: 127, maxWork: Infinity }).multiplicity).toBeGreaterThan(20);
});
