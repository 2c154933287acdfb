import { createHash } from "node:crypto";
import {
  informationSetRecoverer,
  reedSolomon,
  searchLinearCode,
  st25,
  st25BaseCode,
  uniqueDecoder,
} from "../src/index.js";
import { bruteForce, entriesAt, errorsWithin, listsOf, seededRandom, wordLists } from "@dallr/core";
import { balancedSampler, completeGraph } from "@dallr/expanders";
import { galoisField, matrices } from "@dallr/galois-fields";
import { interleave } from "@dallr/transforms";
import { describe, expect, test } from "vitest";
import { plantedLists } from "./planted-lists.js";

function build(order, [vertices, dimension], [degree, lanes, errors], options = {}) {
  const field = galoisField(order);
  return st25({
    outer: interleave(uniqueDecoder(reedSolomon({ field, length: vertices, dimension })), lanes),
    inner: searchLinearCode({ field, length: degree, dimension: lanes, errors, inputListSize: 3 }),
    graph: degree === vertices ? completeGraph(vertices) : balancedSampler({ vertices, degree }),
    ...options,
  });
}

const small = (order, outer, inner, block) => () =>
  st25BaseCode({ field: galoisField(order), outer, inner, block, inputListSize: 3 });

test.each([
  ["ST25 on a complete graph", () => build(5, [5, 2], [5, 2, 2])],
  ["ST25 on a sparse graph", () => build(11, [11, 3], [5, 1, 2])],
  ["ST25 with an outer code that corrects nothing", () => build(4, [4, 3], [4, 2, 1])],
  ["ST25 whose outer code mends whole vertices", () => build(13, [13, 2], [3, 1, 0])],
  [
    "a base code",
    small(
      11,
      { length: 5, dimension: 3 },
      { length: 3, dimension: 1, errors: 1 },
      { length: 9, errors: 1, distance: 6 },
    ),
  ],
  [
    "a base code with a sparse graph",
    small(8, { length: 8, dimension: 3 }, { length: 3, dimension: 1, errors: 1 }, { length: 4, errors: 0 }),
  ],
])("%s equals brute force", (_, make) => {
  const recoverer = make();
  const { code, errors, guarantee } = recoverer;
  expect(errorsWithin(guarantee.radius, code.length)).toBe(errors);
  expect(errors).toBeGreaterThan(0);
  const reference = bruteForce(code, { errors });
  const random = seededRandom(code.length);
  const sizes = new Set();
  for (let trial = 0; trial < 24; trial++) {
    const lists = plantedLists(code, random, { words: trial % 4, size: 1 + (trial % 3), errors });
    const { codewords, complete } = recoverer.recover(lists);
    expect([codewords.join(" "), complete]).toEqual([reference.recover(lists).codewords.join(" "), true]);
    expect(codewords.length).toBeLessThanOrEqual(guarantee.listSize);
    sizes.add(codewords.length);
  }
  expect(sizes.size).toBeGreaterThan(2);
});

test("with 128 vertices the partition tells two words apart, in a few calls of the outer decoder", () => {
  const field = galoisField(256);
  const unique = interleave(uniqueDecoder(reedSolomon({ field, length: 128, dimension: 40 })), 2);
  let calls = 0;
  const recoverer = st25({
    outer: { ...unique, recover: (lists) => (calls++, unique.recover(lists)) },
    inner: informationSetRecoverer(reedSolomon({ field, length: 32, dimension: 2 }), {
      errors: 22,
      inputListSize: 2,
    }),
    graph: balancedSampler({ vertices: 128, degree: 32 }),
  });
  const { code, errors } = recoverer;
  expect(errors).toBeGreaterThan(60);
  const random = seededRandom(1);
  const words = [0, 1].map(() => code.encode(random.vector(field, code.dimension)));
  const symbols = words.map((word) => wordLists(code, word));
  const damaged = new Set(random.sample(128, errors));
  const entries = Array.from({ length: 128 }, (_, v) =>
    random
      .sample(2, 2)
      .map((w) => (damaged.has(v) ? random.vector(field, code.width) : entriesAt(symbols[w], v)[0])),
  );
  const { codewords, complete } = recoverer.recover(listsOf(code, entries));
  expect([new Set(codewords), complete]).toEqual([new Set(words), true]);
  expect(calls).toBeLessThan(40);
});

describe("the [64, 35] base code", () => {
  const field = galoisField(4096);
  const recoverer = st25BaseCode({ field });
  const { code } = recoverer;
  const random = seededRandom(8);
  const codeword = () => code.encode(random.vector(field, code.dimension));

  test("recovers two words from lists of 2 with a wrong or an empty list at any position", () => {
    expect(recoverer.guarantee).toMatchObject({ radius: 1 / 64, inputListSize: 2 });
    for (let position = 0; position < 64; position++) {
      const words = [codeword(), codeword()];
      const entries = Array.from(words[0], (_, i) => random.sample(2, 2).map((w) => words[w][i]));
      entries[position] = [...random.vector(field, 2 * (position % 2))];
      const { codewords, complete } = recoverer.recover(listsOf(code, entries));
      expect([new Set(codewords), complete]).toEqual([new Set(words), true]);
    }
  });

  test("searches further on request, and then calls no list complete", () => {
    const word = codeword();
    const lists = wordLists(code, word, [16, 17, 18, 19, 20, 21, 22, 23]);
    expect(recoverer.recover(lists)).toEqual({ codewords: [], complete: true });
    expect(st25BaseCode({ field, errors: 8 }).recover(lists)).toEqual({ codewords: [word], complete: false });
  });

  test("detects every change below its distance, as its parity checks do", () => {
    const syndrome = (word) => matrices(field).apply(code.parityCheck(), word);
    for (let trial = 0; trial < 60; trial++) {
      const word = codeword();
      const changes = trial % code.distance;
      for (const position of random.sample(64, changes)) word[position] ^= 1 + random.below(4095);
      expect([code.contains(word), syndrome(word).every((x) => x === 0)]).toEqual([
        changes === 0,
        changes === 0,
      ]);
    }
  });

  test("caps a flood of entries, and still finds the word of the first ones", () => {
    const word = codeword();
    const entries = Array.from(word, (symbol) => [symbol, ...random.vector(field, 15)]);
    const recovery = st25BaseCode({ field, workLimit: 50_000 }).recover(listsOf(code, entries));
    expect(recovery).toEqual({ codewords: [word], complete: false, capped: true });
  });

  test("never changes, since stored files rest on it", () => {
    expect([code.length, code.dimension, code.distance]).toEqual([64, 35, 6]);
    const word = code.encode(seededRandom(0).vector(field, 35));
    expect(createHash("sha256").update(word.join()).digest("hex")).toMatchInlineSnapshot(
      `"1ff980066ac7859a21977a6460f0339795e339e34b988aaf33a1662dcc40109b"`,
    );
  });
});

test("parts that do not fit are refused by name", () => {
  const field = galoisField(16);
  const outer = uniqueDecoder(reedSolomon({ field, length: 8, dimension: 4 }));
  const inner = (order, dimension) =>
    searchLinearCode({ field: galoisField(order), length: 8, dimension, errors: 1 });
  expect(() => st25({ outer, inner: inner(4, 2), graph: completeGraph(8) })).toThrow(/same field/);
  expect(() => st25({ outer, inner: inner(16, 2), graph: completeGraph(8) })).toThrow(/inner message/);
  expect(() => st25({ outer, inner: inner(16, 1), graph: completeGraph(7) })).toThrow(/vertices/);
  expect(() => st25BaseCode({ field: galoisField(4096), errors: 0 })).toThrow(/errors/);
});
