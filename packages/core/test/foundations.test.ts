import { galoisField, matrices } from "@dallr/galois-fields";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  allCodewords,
  boundedCache,
  bruteForce,
  cached,
  codeFromChecks,
  disagreement,
  elementChecks,
  entriesAt,
  errorsWithin,
  firstEntries,
  firstWord,
  functionOracle,
  joinLists,
  listSizeBound,
  listsOf,
  listsOracle,
  meter,
  radiusBounds,
  range,
  readAll,
  runCopier,
  sameRun,
  seededRandom,
  selectLists,
  wordOracle,
} from "../src/index.js";

const field = galoisField(5);
const shape = { field, width: 3, length: 4 };
const nested = (lists) =>
  Array.from({ length: lists.starts.length - 1 }, (_, i) => entriesAt(lists, i).map((e) => [...e]));
const entries = [
  [[1, 2, 3]],
  [],
  [
    [4, 0, 1],
    [2, 2, 2],
  ],
  [[0, 0, 1]],
];

describe("lists and oracles", () => {
  test("every source gives the same lists, whole or by lanes", () => {
    for (const oracle of [
      listsOracle(shape, listsOf(shape, entries)),
      functionOracle(shape, (i) => entries[i]),
    ]) {
      expect(nested(readAll(oracle))).toEqual(entries);
      expect(nested(oracle.read([2, 1, 0], { start: 1, count: 2 }))).toEqual([
        [
          [0, 1],
          [2, 2],
        ],
        [],
        [[2, 3]],
      ]);
      expect(nested(oracle.read([]))).toEqual([]);
      expect(() => oracle.read([4])).toThrow(/position 4/);
      expect(() => oracle.read([0], { start: 2, count: 2 })).toThrow(/do not fit/);
    }
  });

  test("repeats are dropped, and erasures are empty lists", () => {
    expect(nested(listsOf({ field, width: 1 }, [[3, 1, 3]]))).toEqual([[[3], [1]]]);
    const word = [1, 2, 3, 0, 0, 0, 4, 0, 1, 0, 0, 1];
    const lists = readAll(wordOracle(shape, word, [1]));
    expect(firstEntries(field, listsOf(shape, entries), 1)).toEqual(lists);
    expect(firstWord(field, lists)).toEqual({ word: Uint8Array.from(word), erased: [1] });
    expect(disagreement(lists, Uint8Array.from(word))).toBe(1);
    expect(() => wordOracle(shape, word.with(0, 5))).toThrow(
      expect.objectContaining({ code: "out-of-range" }),
    );
    expect(() => wordOracle(shape, [])).toThrow(expect.objectContaining({ code: "wrong-length" }));
  });

  test("evidence stays with its entry through selecting and joining", () => {
    const lists = { ...listsOf(shape, entries), evidence: Uint8Array.of(1, 1, 2, 2, 3, 3, 4, 4) };
    const parts = [[3], [1], [2, 0]].map((positions) => selectLists(field, lists, positions));
    const joined = joinLists(shape, parts);
    expect(nested(joined)).toEqual([3, 1, 2, 0].map((i) => entries[i]));
    expect([...joined.evidence]).toEqual([4, 4, 2, 2, 3, 3, 1, 1]);
  });

  test("runs are copied and compared in full, at any offset and length", () => {
    for (const type of [Uint8Array, Uint16Array]) {
      for (const width of [1, 7, 33, 129, 130, 131, 132, 133, 134, 135, 136, 300, 1031]) {
        const a = type.from(range(width + 3), (i) => (i * 7) % 251);
        expect(sameRun(a, 3, a.slice(2), 1, width)).toBe(true);
        const copied = new type(width + 2);
        runCopier(copied, a)(1, 3, width);
        expect([...copied]).toEqual([0, ...a.subarray(3), 0]);
        for (const at of [0, width >> 1, width - 1]) {
          expect(sameRun(a, 3, a.slice(2).with(1 + at, 255), 1, width)).toBe(false);
        }
      }
    }
  });

  test("a meter counts queries, different positions and its largest read", () => {
    const counted = meter(functionOracle(shape, (i) => entries[i]));
    counted.read([0, 2]);
    counted.read([2]);
    expect(counted).toMatchObject({ queries: 3, distinct: 2, elements: 15, peak: 9 });
    counted.reset();
    counted.read([2]);
    expect(counted).toMatchObject({ queries: 1, distinct: 1 });
  });
});

describe("the cache", () => {
  test("never passes its budget, and never changes a value", () => {
    const step = fc.record({ key: fc.integer({ min: 0, max: 12 }), bytes: fc.nat(6000) });
    fc.assert(
      fc.property(fc.nat(10_000), fc.array(step, { maxLength: 80 }), (budget, steps) => {
        const cache = boundedCache(budget);
        for (const { key, bytes } of steps)
          expect(
            cached(
              cache,
              `${key}`,
              () => key * key,
              () => bytes,
            ),
          ).toBe(key * key);
        expect(cache.peak).toBeLessThanOrEqual(budget);
      }),
      { seed: 1 },
    );
  });

  test("evicts what was used longest ago", () => {
    const cache = boundedCache(25_000);
    cache.set("a", 1, 10_000);
    cache.set("b", 2, 10_000);
    cache.get("a");
    cache.set("c", 3, 10_000);
    expect(["a", "b", "c"].map((key) => cache.get(key))).toEqual([1, undefined, 3]);
  });
});

describe("linear codes and brute force", () => {
  const checks = matrices(field).from([
    [1, 1, 1, 1, 1],
    [0, 1, 2, 3, 4],
    [1, 2, 3, 4, 0],
  ]);
  const code = codeFromChecks({ field, width: 1, length: 5 }, checks, 3);

  test("a code from dependent checks is exactly their null space", () => {
    const words = allCodewords(code);
    expect(new Set(words.map(String)).size).toBe(125);
    const derived = elementChecks({ ...code, parityCheck: undefined });
    expect(matrices(field).rank(derived)).toBe(2);
    for (const word of words) {
      expect([...matrices(field).apply(checks, word), ...matrices(field).apply(derived, word)]).toEqual([
        0, 0, 0, 0, 0,
      ]);
      expect(code.encode(code.unencode(word))).toEqual(word);
      expect(code.contains(word.with(2, (word[2] + 1) % 5))).toBe(false);
    }
  });

  test("lists are nearest first and within the stated size", () => {
    const random = seededRandom(3);
    for (let trial = 0; trial < 120; trial++) {
      const [errors, size] = [trial % 3, 1 + (trial % 2)];
      const lists = listsOf(
        code,
        Array.from({ length: 5 }, () => random.sample(5, size)),
      );
      const distances = bruteForce(code, { errors })
        .recover(lists)
        .codewords.map((word) => disagreement(lists, word));
      expect(distances).toEqual(distances.toSorted());
      expect(distances.length).toBeLessThanOrEqual(listSizeBound(code, errors, size));
    }
    expect(listSizeBound(code, 1, 1)).toBe(1);
  });
});

test("bounds", () => {
  expect(radiusBounds(0.25)).toEqual({ unique: 0.375, johnson: 0.5, capacity: 0.75 });
  for (let errors = 0; errors <= 49; errors++) expect(errorsWithin(errors / 49, 49)).toBe(errors);
});

test("a seed's stream is pinned, since seeded codes rest on it", () => {
  const random = seededRandom(2026);
  expect(
    [random.below(1000), ...random.sample(50, 3), ...random.vector(field, 3)].join(),
  ).toMatchInlineSnapshot(`"541,20,37,45,0,1,4"`);
  expect(random.sample(9, 9).toSorted()).toEqual([...range(9)]);
});
