import { allCodewords, codeFromChecks, seededRandom } from "@dallr/core";
import { tensorCode } from "@dallr/tensor";
import { expect, test } from "vitest";
import { folded, mds } from "./small-codes.js";

const lanes = (code, width) => ({ ...code, width, dimension: code.dimension * width });

test.each([
  ["GF(5)", mds(5, 4, 2), 3],
  ["GF(8)", mds(8, 7, 4), 3],
  ["GF(16), order 1", mds(16, 9, 4), 1],
  ["a folded base", folded(mds(8, 8, 6)), 2],
  ["a folded base, order 3", folded(mds(7, 6, 4)), 3],
])("%s: encodings are codewords that a change of one element spoils", (_, base, order) => {
  const code = tensorCode(base, order);
  const random = seededRandom(order);
  expect(code.dimension).toBeGreaterThan(0);
  for (let trial = 0; trial < 10; trial++) {
    const message = random.vector(code.field, code.dimension);
    const word = code.encode(message);
    expect(code.contains(word)).toBe(true);
    expect(code.unencode(word)).toEqual(message);
    const i = random.below(word.length);
    word[i] = code.field.add(word[i], 1);
    expect(code.contains(word)).toBe(false);
  }
});

test("the codewords are the sums of outer products, and the distance is met", () => {
  const base = mds(4, 4, 2);
  const code = tensorCode(base, 2);
  const words = allCodewords(code);
  const known = new Set(words.map(String));
  expect(known.size).toBe(4 ** 4);
  for (const a of allCodewords(base)) {
    for (const b of allCodewords(base)) {
      expect(known).toContain(
        String(Array.from({ length: 16 }, (_, p) => base.field.mul(a[p >> 2], b[p & 3]))),
      );
    }
  }
  expect(Math.min(...words.slice(1).map((word) => word.filter(Boolean).length))).toBe(code.distance);
});

test("the parity checks define the same code", () => {
  const code = tensorCode(mds(5, 4, 2), 3);
  const checked = codeFromChecks(code, code.parityCheck(), code.distance);
  expect(checked.dimension).toBe(8);
  expect(checked.contains(code.encode(seededRandom(1).vector(code.field, 8)))).toBe(true);
});

test("each lane of a wide word is a scalar codeword", () => {
  const base = mds(16, 6, 3);
  const message = seededRandom(2).vector(base.field, 27 * 5);
  const word = tensorCode(lanes(base, 5), 3).encode(message);
  const lane = (values) => values.filter((_, i) => i % 5 === 3);
  expect(lane(word)).toEqual(tensorCode(base, 3).encode(lane(message)));
});

test("the layout of a stored word is fixed", () => {
  expect([...tensorCode(mds(5, 3, 2), 2).encode([1, 2, 3, 4])]).toEqual([0, 1, 4, 2, 1, 2, 3, 3, 4]);
});

test("a huge code is described without being built, and refuses what it cannot do", () => {
  const tooLarge = expect.objectContaining({ code: "too-large" });
  const code = tensorCode(mds(16, 16, 12), 10);
  expect([code.length, code.dimension, code.distance]).toEqual([16 ** 10, 12 ** 10, 5 ** 10]);
  expect(() => code.encode([])).toThrow(tooLarge);
  expect(() => code.parityCheck()).toThrow(tooLarge);
  expect(() => tensorCode(folded(mds(16, 16, 12)), 6).dimension).toThrow(tooLarge);
  expect(() => tensorCode(mds(16, 16, 12), 20)).toThrow(tooLarge);
  expect(() => tensorCode(mds(4, 4, 2), 0)).toThrow(/order/);
});
