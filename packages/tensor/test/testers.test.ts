import {
  allCodewords,
  bruteForce,
  codeFromChecks,
  disagreement,
  listsOracle,
  seededRandom,
  wordLists,
  wordOracle,
} from "@dallr/core";
import { galoisField } from "@dallr/galois-fields";
import {
  planeDecoder,
  planeDistance,
  rowColumnDistance,
  tensorCode,
  tensorDistance,
  tensorTesters,
} from "@dallr/tensor";
import { describe, expect, test } from "vitest";
import { codeword, damaged, folded, mds, mixture } from "./small-codes.js";

/** The relative distance from a code, by trying every codeword. */
function distanceFrom(code) {
  const words = allCodewords(code);
  return (word) => {
    const lists = wordLists(code, word);
    return (
      words.reduce((least, other) => Math.min(least, disagreement(lists, other)), Infinity) / code.length
    );
  };
}

describe("Dec_{C⊗C}", () => {
  test.each([
    ["scalar", mds(8, 7, 3), 2, 8],
    ["folded", folded(mds(16, 8, 2)), 1, 3],
  ])("a %s base: every pattern within the radius is corrected", (_, base, errors, proven) => {
    const decoder = planeDecoder(bruteForce(base, { errors }));
    const { code } = decoder;
    expect(decoder.guarantee.radius * code.length).toBeCloseTo(proven);
    const random = seededRandom(1);
    for (let trial = 0; trial < 20; trial++) {
      const word = codeword(code, random);
      expect(decoder.recover(mixture(code, [word], 1, proven, random)).codewords).toEqual([word]);
    }
  });

  test("errors packed into a square, less a corner, are corrected; noise gives no false codeword", () => {
    const decoder = planeDecoder(bruteForce(mds(8, 7, 3), { errors: 2 }));
    const { code } = decoder;
    const random = seededRandom(2);
    for (let trial = 0; trial < 20; trial++) {
      const word = codeword(code, random);
      const hit = word.map((value, p) => (p < 16 && p % 7 < 3 ? value ^ (1 + random.below(7)) : value));
      expect(decoder.recover(wordLists(code, hit)).codewords).toEqual([word]);
      const noise = decoder.recover(wordLists(code, random.vector(code.field, 49)));
      expect(noise.codewords.every(code.contains)).toBe(true);
    }
  });
});

test("lem:rowcolumn and alg:appx2 hold against true distances", () => {
  const base = mds(5, 5, 2);
  const recoverer = bruteForce(base, { errors: 1 });
  const code = tensorCode(base, 2);
  const distance = distanceFrom(code);
  const random = seededRandom(3);
  for (let trial = 0; trial < 208; trial++) {
    const word = damaged(code, codeword(code, random), trial % 26, random);
    const [truth, oracle] = [distance(word), wordOracle(code, word)];
    const rowColumn = rowColumnDistance(base, oracle);
    expect(rowColumn).toBeGreaterThanOrEqual(truth / 2);
    expect(rowColumn).toBeLessThanOrEqual(truth === 0 ? 0 : 1);
    expect(planeDistance(recoverer, oracle)).toBe(truth <= 3 / 25 ? truth : rowColumn);
  }
  expect(rowColumnDistance(base, wordOracle(code, codeword(code, random), [7]))).toBe(2 / 10);
});

describe.each([
  [3, mds(3, 3, 1)],
  [4, mds(3, 3, 1)],
  [3, mds(5, 5, 1)],
  [3, binary()],
])("order %i", (order, base) => {
  const recoverer = bruteForce(base, { errors: Math.floor((base.distance - 1) / 2) });
  const code = tensorCode(base, order);
  const distance = distanceFrom(code);
  const radius = planeDecoder(recoverer).guarantee.radius;
  const gamma = (base.distance / base.length) ** (2 * order) / 18 ** (Math.log(order) / Math.log(1.5));
  const random = seededRandom(order);
  const samples = Array.from({ length: 24 }, (_, i) => {
    const word = damaged(code, codeword(code, random), Math.floor((i / 23) ** 2 * code.length), random);
    return { oracle: wordOracle(code, word), truth: distance(word) };
  });

  test("lem:goodappx holds against true distances", () => {
    for (const { oracle, truth } of samples) {
      const estimate = tensorDistance(recoverer, oracle);
      expect(estimate).toBeGreaterThanOrEqual((gamma / 2) * truth);
      expect(estimate).toBeLessThanOrEqual(truth / radius);
      if (truth * code.length <= radius * base.length ** 2) expect(estimate).toBeCloseTo(truth, 12);
    }
  });

  test("T1 is complete within ρ·β1 and sound beyond 2·β1/γ", () => {
    const [complete, sound] = [0.6, gamma / 20].map((beta) => tensorTesters(recoverer, { code: beta }));
    const near = samples.filter(({ truth }) => truth <= 0.6 * radius);
    const far = samples.filter(({ truth }) => truth > 0.1);
    expect(Math.min(near.length, far.length)).toBeGreaterThan(2);
    expect(near.every(({ oracle }) => complete.nearCode(oracle))).toBe(true);
    expect(far.some(({ oracle }) => sound.nearCode(oracle))).toBe(false);
    expect(complete.nearCode(samples[20].oracle)).toBe(false);
  });

  test("T2 accepts exactly the words within β2 of the lists", () => {
    const verdicts = Array.from({ length: 20 }, (_, i) => {
      const word = codeword(code, random);
      const lists = mixture(code, [word], 2, Math.floor((i * code.length) / 30), random);
      const verdict = tensorTesters(recoverer, { input: 0.2 }).nearInput(
        wordOracle(code, word),
        listsOracle(code, lists),
      );
      expect(verdict).toBe(5 * disagreement(lists, word) <= code.length);
      return verdict;
    });
    expect(new Set(verdicts).size).toBe(2);
  });

  test("T3 tells words near one codeword from words near two", () => {
    const { farApart } = tensorTesters(recoverer);
    const near = (word) => wordOracle(code, damaged(code, word, Math.ceil(code.distance / 4) - 1, random));
    const words = allCodewords(code).slice(0, 5);
    for (const a of words) for (const b of words) expect(farApart(near(a), near(b))).toBe(a !== b);
  });
});

test("a word of the wrong shape is refused", () => {
  const recoverer = bruteForce(mds(5, 5, 2), { errors: 1 });
  const zeros = (length) => wordOracle({ ...recoverer.code, length }, new Uint8Array(length));
  const misfit = expect.objectContaining({ code: "parts-do-not-fit" });
  expect(() => tensorDistance(recoverer, zeros(30))).toThrow(misfit);
  expect(() => planeDistance(recoverer, zeros(125))).toThrow(misfit);
  expect(() => tensorTesters(recoverer).farApart(zeros(25), zeros(125))).toThrow(misfit);
  expect(() => tensorTesters(recoverer, { input: 2 })).toThrow(/input threshold/);
});

/** The binary [5, 2, 3] code. */
function binary() {
  const data = Uint8Array.of(1, 0, 1, 0, 0, 1, 1, 0, 1, 0, 0, 1, 0, 0, 1);
  return codeFromChecks({ field: galoisField(2), width: 1, length: 5 }, { rows: 3, columns: 5, data }, 3);
}
