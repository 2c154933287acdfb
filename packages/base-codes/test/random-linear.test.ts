import { informationSetRecoverer, randomLinearCode, searchLinearCode } from "../src/index.js";
import { allCodewords, bruteForce, disagreement, listsOf, seededRandom, wordLists } from "@dallr/core";
import { galoisField } from "@dallr/galois-fields";
import { expect, test } from "vitest";
import { plantedLists } from "./planted-lists.js";

const SHAPES = [
  [2, 14, 5],
  [3, 10, 4],
  [4, 6, 5],
  [5, 7, 1],
  [7, 18, 2],
  [8, 24, 3],
  [9, 3, 3],
];

test.each(SHAPES)("over GF(%i), the distance of a [%i, %i] code is exact", (order, length, dimension) => {
  for (let seed = 0; seed < 6; seed++) {
    const code = randomLinearCode({ field: galoisField(order), length, dimension, seed });
    const weights = allCodewords(code).map((word) => word.filter((x) => x !== 0).length);
    expect(code.distance).toBe(Math.min(...weights.slice(1)));
  }
});

test.each(SHAPES)(
  "over GF(%i), recovery of a [%i, %i] code equals brute force",
  (order, length, dimension) => {
    const code = randomLinearCode({ field: galoisField(order), length, dimension, seed: 3 });
    const random = seededRandom(length);
    let listed = 0;
    for (let errors = 0; errors < code.distance; errors++) {
      const reference = bruteForce(code, { errors });
      const recoverer = informationSetRecoverer(code, { errors, inputListSize: 3 });
      for (let trial = 0; trial < 12; trial++) {
        const lists = plantedLists(code, random, { words: trial % 4, size: 1 + (trial % 3), errors });
        const { codewords, complete } = recoverer.recover(lists);
        expect([codewords.join(" "), complete]).toEqual([reference.recover(lists).codewords.join(" "), true]);
        expect(codewords.length).toBeLessThanOrEqual(recoverer.guarantee.listSize);
        listed += codewords.length;
      }
    }
    expect(listed).toBeGreaterThan(3);
  },
);

test.each(SHAPES)(
  "over GF(%i), a [%i, %i] code fills all erasures below its distance",
  (order, length, dimension) => {
    const field = galoisField(order);
    const code = randomLinearCode({ field, length, dimension });
    const random = seededRandom(order);
    for (let trial = 0; trial < 10; trial++) {
      const word = code.encode(random.vector(field, dimension));
      const known = random.sample(length, length - code.distance + 1);
      expect(
        code.fill(
          word.map((symbol, i) => (known.includes(i) ? symbol : 1)),
          known,
        ),
      ).toEqual(word);
    }
  },
);

test("a [64, 4] code gives back three words that each hold a fifth of the positions", () => {
  const field = galoisField(4096);
  const { code } = searchLinearCode({ field, length: 64, dimension: 4, errors: 0, distance: 60 });
  const recoverer = informationSetRecoverer(code, { errors: 51, listSize: 1 });
  expect(recoverer.guarantee).toMatchObject({ radius: expect.any(Number), listSize: 1 });
  expect(recoverer.guarantee.radius * 64).toBeLessThan(code.distance / 2);
  const random = seededRandom(5);
  const words = [0, 1, 2].map(() => code.encode(random.vector(field, 4)));
  const received = random.vector(field, 64);
  random.sample(64, 39).forEach((position, i) => (received[position] = words[i % 3][position]));
  expect(new Set(recoverer.recover(wordLists(code, received)).codewords)).toEqual(new Set(words));
});

test("the search verifies a list size that the distance does not prove", () => {
  const request = { field: galoisField(4), length: 5, dimension: 2, errors: 2, inputListSize: 2 };
  const pairs = [0, 1, 2, 3].flatMap((a) => [0, 1, 2, 3].filter((b) => b > a).map((b) => [a, b]));
  const longest = (code) => {
    const words = allCodewords(code);
    let most = 0;
    for (let input = 0; input < 6 ** 5; input++) {
      const entries = [0, 1, 2, 3, 4].map((i) => pairs[Math.floor(input / 6 ** i) % 6]);
      const lists = listsOf(code, entries);
      most = Math.max(most, words.filter((word) => disagreement(lists, word) <= 2).length);
    }
    return most;
  };
  const loose = searchLinearCode({ ...request, distance: 4 });
  const truth = longest(loose.code);
  expect(truth).toBeLessThan(loose.guarantee.listSize);
  const tight = searchLinearCode({ ...request, listSize: truth });
  expect(tight.guarantee.listSize).toBe(truth);
  expect(longest(tight.code)).toBeLessThanOrEqual(truth);
  expect(() => searchLinearCode({ ...request, seed: loose.seed, attempts: 1, listSize: truth - 1 })).toThrow(
    /none of 1/,
  );
});

test("a flood of entries meets the work limit, says so, and hides nothing that the first entries show", () => {
  const field = galoisField(256);
  const code = randomLinearCode({ field, length: 12, dimension: 6 });
  const random = seededRandom(2);
  const word = code.encode(random.vector(field, 6));
  const entries = Array.from(word, (symbol, i) => [
    i === 0 ? symbol ^ 1 : symbol,
    ...random.vector(field, 40),
  ]);
  const recovery = informationSetRecoverer(code, { errors: 1, workLimit: 20_000 }).recover(
    listsOf(code, entries),
  );
  expect(recovery).toMatchObject({ complete: false, capped: true });
  expect(recovery.codewords).toContainEqual(word);
});

test("what cannot be done is refused by name", () => {
  const field = galoisField(16);
  const code = randomLinearCode({ field, length: 8, dimension: 4 });
  expect(() => randomLinearCode({ field, length: 64, dimension: 32 })).toThrow(/information sets/);
  expect(() => randomLinearCode({ field, length: 4, dimension: 5 })).toThrow(/dimension/);
  expect(() => informationSetRecoverer(code, { errors: code.distance })).toThrow(/errors/);
  expect(() => informationSetRecoverer({ ...code, width: 2 }, { errors: 0 })).toThrow(/width 1/);
  expect(() => informationSetRecoverer(code, { errors: 0, inputListSize: 3, listSize: 2 })).toThrow(
    /list size/,
  );
  expect(() => informationSetRecoverer(code, { errors: 0 }).recover(listsOf(code, [[1]]))).toThrow(/lists/);
  expect(() => searchLinearCode({ field: galoisField(2), length: 8, dimension: 4, errors: 4 })).toThrow(
    /none of/,
  );
  expect(() =>
    searchLinearCode({
      field,
      length: 9,
      dimension: 3,
      errors: 1,
      inputListSize: 2,
      listSize: 3,
      workLimit: 1e5,
    }),
  ).toThrow(/work limit/);
});
