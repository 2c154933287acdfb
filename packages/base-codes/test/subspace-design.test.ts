import { createHash } from "node:crypto";
import {
  allCodewords,
  bruteForce,
  exactChannel,
  listsOf,
  mixtureChannel,
  seededRandom,
  wordLists,
} from "@dallr/core";
import { galoisField, matrices, polynomials } from "@dallr/galois-fields";
import { describe, expect, test } from "vitest";
import { subspaceDesign, subspaceRecoverer } from "../src/index.js";

const bytes = galoisField(256);
const symbolAt = (code, word, i) => word.subarray(i * code.width, (i + 1) * code.width);

describe("the subspace-design code", () => {
  test.each([
    [256, 2],
    [256, 5],
    [16, 1],
    [17, 2],
    [4096, 2],
  ])("over GF(%i) with %i checks meets its definition", (order, checks) => {
    const field = galoisField(order);
    const ring = polynomials(field);
    const code = subspaceDesign({ field, length: 13, degreeBound: 5, width: 7, checks });
    const message = seededRandom(order).vector(field, code.dimension);
    const word = code.encode(message);
    expect(code.unencode(word)).toEqual(message);
    expect(code.contains(word)).toBe(true);

    const lanes = Array.from({ length: 7 }, (_, lane) =>
      ring.interpolate(
        code.points,
        word.filter((_, i) => i % 7 === lane),
      ),
    );
    for (const lane of lanes) expect(ring.degree(lane)).toBeLessThan(5);
    code.moduli.forEach((modulus, j) => {
      const coefficient = lanes.map((lane) => lane[j] ?? 0);
      expect(ring.degree(ring.divide(coefficient, modulus).remainder)).toBeLessThan(0);
    });
    expect(new Set(code.moduli.map(String)).size).toBe(5);

    const unchecked = subspaceDesign({ field, length: 13, degreeBound: 5, width: 7, checks: 0 });
    expect(code.contains(unchecked.encode(seededRandom(1).vector(field, 35)))).toBe(false);

    const known = [12, 3, 7, 8, 0];
    const holed = word.map((value, i) => (known.includes(Math.floor(i / 7)) ? value : 1));
    expect(code.fill(holed, known)).toEqual(word);
    expect(code.unencodeFrom(holed, known)).toEqual(message);
  });

  test("a Node buffer is left unchanged, although its slices share its memory", () => {
    const code = subspaceDesign({ field: bytes, length: 8, degreeBound: 3, width: 6, checks: 1 });
    const sent = code.encode(seededRandom(1).vector(bytes, code.dimension));
    const received = Buffer.from(sent).fill(7, 0, 12);
    const lists = { ...wordLists(code, received), symbols: received };
    expect(subspaceRecoverer(code, { errors: 3 }).recover(lists).codewords).toEqual([sent]);
    expect([...received.subarray(0, 12)]).toEqual(new Array(12).fill(7));
  });

  test("without checks, it offers a parity check that only codewords pass", () => {
    const field = galoisField(7);
    const code = subspaceDesign({ field, length: 6, degreeBound: 2, width: 1, checks: 0 });
    const { apply, rank } = matrices(field);
    expect(rank(code.parityCheck())).toBe(4);
    for (const word of allCodewords(code)) expect(apply(code.parityCheck(), word)).toEqual([0, 0, 0, 0]);
  });

  test("its encoding is pinned, since stored files rest on it", () => {
    const code = subspaceDesign({ field: bytes, length: 256, degreeBound: 80, width: 64, checks: 2 });
    const word = code.encode(seededRandom(1).vector(bytes, code.dimension));
    expect(createHash("sha256").update(word).digest("hex").slice(0, 16)).toMatchInlineSnapshot(
      `"ad9337e5a9915d07"`,
    );
  });

  test("bad parameters are refused by name", () => {
    const options = { field: galoisField(4), degreeBound: 2, width: 3, checks: 1 };
    expect(() => subspaceDesign({ ...options, length: 5 })).toThrow(/length/);
    expect(() => subspaceDesign({ ...options, points: [1, 2, 1] })).toThrow(/repeated/);
    expect(() => subspaceDesign({ ...options, length: 4, checks: 3 })).toThrow(/checks/);
    const code = subspaceDesign({ ...options, length: 4 });
    expect(() => code.encode([1])).toThrow(/4 are needed/);
    expect(() => code.fill(new Uint8Array(12), [0])).toThrow(/2 are needed/);
    expect(() => subspaceRecoverer(code, { errors: 2 })).toThrow(/errors/);
  });
});

describe("its list recoverer", () => {
  test.each([
    [8, 8, 2, 2, 0],
    [7, 7, 2, 3, 1],
    [8, 7, 1, 4, 0],
  ])(
    "GF(%i), n = %i, k = %i, w = %i, c = %i: what it says agrees with brute force",
    (q, length, k, width, checks) => {
      const field = galoisField(q);
      const code = subspaceDesign({ field, length, degreeBound: k, width, checks });
      const random = seededRandom(q + width);
      let complete = 0;
      for (let errors = 1; errors < length - k; errors++) {
        const [recoverer, reference] = [subspaceRecoverer(code, { errors }), bruteForce(code, { errors })];
        for (let trial = 0; trial < 30; trial++) {
          const planted = [0, 1].map(() => code.encode(random.vector(field, code.dimension)));
          const entry = (i) =>
            random.below(4) ? symbolAt(code, planted[random.below(3) >> 1], i) : random.vector(field, width);
          const size = () => (random.below(8) ? 1 + random.below(1 + (trial % 3)) : 0);
          const entries = Array.from({ length }, (_, i) => Array.from({ length: size() }, () => entry(i)));
          const lists = listsOf(code, entries);
          const result = recoverer.recover(lists);
          const truth = reference.recover(lists).codewords;
          expect(truth).toEqual(expect.arrayContaining(result.codewords));
          if (result.complete) expect(result.codewords).toEqual(truth);
          complete += Number(result.complete && truth.length > 0);

          const proven = Math.round(recoverer.guarantee.radius * length);
          const missed = (word) =>
            entries.filter((list, i) => String(list[0]) !== String(symbolAt(code, word, i)));
          expect(result.codewords).toEqual(
            expect.arrayContaining(truth.filter((word) => missed(word).length <= proven)),
          );
        }
      }
      expect(complete).toBeGreaterThan(15);
    },
  );

  const code = subspaceDesign({ field: bytes, length: 256, degreeBound: 80, width: 64, checks: 2 });
  const recoverer = subspaceRecoverer(code, { errors: 173 });
  const codeword = (seed) => code.encode(seededRandom(seed).vector(bytes, code.dimension));

  test.each([0, 1, 63, 64, 128, 141, 173])(
    "recovers from %i random errors, and knows that it is all",
    (errors) => {
      const sent = codeword(errors);
      const { word } = exactChannel({ errors })(code, sent, seededRandom(2));
      expect(recoverer.recover(wordLists(code, word))).toEqual({ codewords: [sent], complete: true });
    },
  );

  test("one error further, it knows that there is nothing", () => {
    const { word } = exactChannel({ errors: 174 })(code, codeword(1), seededRandom(2));
    expect(recoverer.recover(wordLists(code, word))).toEqual({ codewords: [], complete: true });
  });

  test("returns both words of a mixture, the zero word among them", () => {
    const words = [codeword(1), new Uint8Array(256 * 64)];
    const { word } = mixtureChannel({ others: [{ word: words[1], count: 100 }], errors: 40 })(
      code,
      words[0],
      seededRandom(3),
    );
    const { codewords, complete } = recoverer.recover(wordLists(code, word));
    expect(complete).toBe(true);
    expect(codewords).toHaveLength(2);
    expect(codewords).toEqual(expect.arrayContaining(words));
  });

  test("recovers from two copies, each 70% wrong", () => {
    const sent = codeword(4);
    const copies = [5, 6].map((seed) => exactChannel({ errors: 179 })(code, sent, seededRandom(seed)).word);
    const entries = Array.from({ length: 256 }, (_, i) => copies.map((copy) => symbolAt(code, copy, i)));
    expect(recoverer.recover(listsOf(code, entries)).codewords).toEqual([sent]);
  });

  test("at a high rate with wide symbols, it separates two words and fills erasures", () => {
    const field = galoisField(64);
    const wide = subspaceDesign({ field, length: 64, degreeBound: 60, width: 700, checks: 0 });
    const rows = subspaceRecoverer(wide, { errors: 3, fillErasures: true });
    const [a, b] = [1, 2].map((seed) => wide.encode(seededRandom(seed).vector(field, wide.dimension)));
    const entries = Array.from({ length: 64 }, (_, i) =>
      (i % 2 ? [a, b] : [b, a])
        .filter((word) => word !== b || i % 25 !== 3)
        .map((word) => symbolAt(wide, word, i)),
    );
    expect(rows.recover(listsOf(wide, entries))).toEqual({ codewords: [a, b], complete: true });
    expect(rows.recover(wordLists(wide, a, [0, 9, 31, 63])).codewords).toEqual([a]);
    expect(rows.recover(wordLists(wide, a, [0, 9, 31, 40, 63])).codewords).toEqual([]);
  });
});
