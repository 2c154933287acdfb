import {
  allCodewords,
  bruteForce,
  disagreement,
  exactChannel,
  listsOf,
  range,
  seededRandom,
  wordLists,
} from "@dallr/core";
import { galoisField, polynomials } from "@dallr/galois-fields";
import { inspect } from "node:util";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { cyclicReedSolomon, reedSolomon, uniqueDecoder } from "../src/index.js";

const random = seededRandom(4);
const gf256 = galoisField(256);

function randomCode(order, length, dimension, systematic = false) {
  const field = galoisField(order);
  const multipliers = Array.from({ length }, () => 1 + random.below(order - 1));
  return reedSolomon({ field, points: random.sample(order, length), dimension, multipliers, systematic });
}

function expectCorrected(code, errors, erasures) {
  const message = random.vector(code.field, code.dimension);
  const codeword = code.encode(message);
  const received = exactChannel({ errors, erasures })(code, codeword, random);
  expect(code.decode(received.word, { erasures: received.erasures })).toEqual({
    message,
    codeword,
    errors: received.errors,
    erasures: received.erasures,
  });
}

const failure = (code, message = /./) =>
  expect.objectContaining({ code, message: expect.stringMatching(message) });

describe.each([
  [2, 2, 1],
  [7, 7, 3],
  [9, 8, 2],
  [16, 16, 5],
  [17, 12, 12],
  [256, 40, 19],
  [4096, 20, 9],
  [65536, 30, 17],
  [2 ** 31 - 1, 15, 6],
])("over a field of order %i, a [%i, %i] code", (order, length, dimension) => {
  const code = randomCode(order, length, dimension);
  const { field } = code;
  const checks = length - dimension;

  test("evaluates its message", () => {
    const message = random.vector(field, dimension);
    const values = code.points.map((x, i) =>
      field.mul(code.multipliers[i], polynomials(field).evaluate(message, x)),
    );
    expect(code.encode(message)).toEqual(values);
    expect(code.unencode(values)).toEqual(message);
  });

  test("has the same codewords when systematic", () => {
    const { points, multipliers } = code;
    const systematic = reedSolomon({ field, points, multipliers, dimension, systematic: true });
    const codeword = code.encode(random.vector(field, dimension));
    expect(systematic.encode(codeword.subarray(0, dimension))).toEqual(codeword);
  });

  test("decodes every point of the boundary 2·errors + erasures = n − k", () => {
    for (const each of [code, randomCode(order, length, dimension, true)]) {
      for (let erasures = 0; erasures <= checks; erasures++)
        expectCorrected(each, (checks - erasures) >> 1, erasures);
    }
  });

  test("agrees with its parity checks, and fills from any k symbols", () => {
    const codeword = code.encode(random.vector(field, dimension));
    const { word, erasures } = exactChannel({ erasures: checks })(code, codeword, random);
    expect(
      code.fill(
        word,
        range(length)
          .filter((i) => !erasures.includes(i))
          .reverse(),
      ),
    ).toEqual(codeword);
    const damaged = exactChannel({ errors: 1 })(code, codeword, random).word;
    for (const [data, member] of [
      [codeword, true],
      [damaged, checks === 0],
    ]) {
      const sums = { rows: checks, columns: 1, data: field.vector(checks) };
      field.kernel.multiplyAdd(sums, code.parityCheck(), { rows: length, columns: 1, data });
      expect([sums.data.every((sum) => sum === 0), code.contains(data)]).toEqual([member, member]);
    }
  });
});

test.each([
  [5, 5, 2],
  [8, 8, 3],
  [7, 6, 2],
  [4, 4, 1],
])(
  "on any word over GF(%i), [%i, %i] decoding succeeds exactly when brute force does",
  (order, length, dimension) => {
    const code = randomCode(order, length, dimension);
    const codewords = allCodewords(code);
    const outcomes = new Set();
    for (let trial = 0; trial < 400; trial++) {
      const word = random.vector(code.field, length);
      const before = word.slice();
      const erasures = random.sample(length, random.below(length - dimension + 2));
      const lists = wordLists(code, word, erasures);
      const close = codewords.find((c) => 2 * disagreement(lists, c) - erasures.length <= length - dimension);
      if (close) expect(code.decode(word, { erasures }).codeword).toEqual(close);
      else expect(() => code.decode(word, { erasures })).toThrow(failure("uncorrectable"));
      expect(word).toEqual(before);
      outcomes.add(Boolean(close));
    }
    expect(outcomes.size).toBe(2);
  },
);

test("errors at the first and last positions, and at the point 0, are reported where they are", () => {
  for (const code of [
    reedSolomon({ field: gf256, length: 256, dimension: 250 }),
    reedSolomon({ field: gf256, points: range(256), dimension: 250, systematic: true }),
    cyclicReedSolomon({ field: gf256, length: 255, dimension: 249, generator: 2, firstRoot: 0 }),
  ]) {
    const codeword = code.encode(random.vector(gf256, code.dimension));
    for (const errors of [[0], [code.length - 1], [0, 100, code.length - 1]]) {
      const word = codeword.map((symbol, i) => (errors.includes(i) ? symbol ^ 0x5a : symbol));
      expect(code.decode(word)).toMatchObject({ codeword, errors });
    }
  }
});

test.each([
  [256, 2, 255],
  [256, 19, 60],
  [256, 8, 85],
  [929, 3, 40],
])("the cyclic form over GF(%i) with generator %i decodes for any first root", (order, generator, length) => {
  const field = galoisField(order);
  const { divide, evaluate } = polynomials(field);
  for (const firstRoot of [0, 1, 2, 112, 254, 1000]) {
    const code = cyclicReedSolomon({ field, length, dimension: length - 10, generator, firstRoot });
    const codeword = code.encode(random.vector(field, code.dimension));
    const coefficients = codeword.toReversed();
    for (let j = 0; j < 10; j++) expect(evaluate(coefficients, field.pow(generator, firstRoot + j))).toBe(0);
    expect(code.generatorPolynomial()).toHaveLength(11);
    expect(divide(coefficients, code.generatorPolynomial()).remainder).toEqual([]);
    const { points, multipliers, dimension } = code;
    expect(reedSolomon({ field, points, multipliers, dimension }).contains(codeword)).toBe(true);
    expectCorrected(code, 5, 0);
    expectCorrected(code, 3, 4);
  }
});

test("shortening and puncturing give the codes that they define", () => {
  const code = randomCode(7, 7, 4, true);
  const without = (word) => word.filter((_, i) => i !== 0 && i !== 5).join();
  const words = (each) => new Set(allCodewords(each).map(String));
  const all = allCodewords(code);
  expect(words(code.shorten([5, 0]))).toEqual(
    new Set(all.filter((c) => c[0] === 0 && c[5] === 0).map(without)),
  );
  expect(words(code.puncture([5, 0]))).toEqual(new Set(all.map(without)));
  expectCorrected(code.shorten([5, 0]), 1, 1);
  expectCorrected(code.puncture([3]).shorten([1]), 1, 0);
  expect(() => code.shorten([0, 1, 2, 3])).toThrow(/positions to shorten/);
  expect(() => code.puncture([0, 1, 2, 3])).toThrow(/positions to puncture/);
});

test("a code too long for stored tables decodes too", () => {
  expectCorrected(
    reedSolomon({ field: galoisField(65536), length: 65536, dimension: 65500, systematic: true }),
    16,
    4,
  );
  expectCorrected(reedSolomon({ field: galoisField(2048), length: 1100, dimension: 1050 }), 20, 10);
});

test("results take the form of the input, and never share its memory", () => {
  const code = reedSolomon({ field: gf256, length: 8, dimension: 4, systematic: true });
  const codeword = code.encode([1, 2, 3, 4]);
  expect(code.decode([NaN, ...codeword.slice(1)], { erasures: new Set([0]) }).message).toEqual([1, 2, 3, 4]);
  const buffer = Buffer.from(codeword);
  buffer[2] ^= 1;
  expect(code.decode(buffer).message).toEqual(Uint8Array.of(1, 2, 3, 4));
  expect(buffer[2]).toBe(2);
  code.points.fill(0);
  expect(code.encode([1, 2, 3, 4])).toEqual(codeword);
  expect([String(code), inspect(code)]).toEqual(
    Array(2).fill("[8, 4, 5] systematic Reed-Solomon code over GF(2^8)"),
  );
});

test.each([256, 65536])("over GF(%i), offset views of odd lengths give the same on both kernels", (order) => {
  for (const length of [3, 15, 17, 33, 101]) {
    const [simd, plain] = ["simd", "plain"].map((kernel) =>
      reedSolomon({ field: galoisField(order, { kernel }), length, dimension: length >> 1 }),
    );
    expect([simd.field.kernel.name, plain.field.kernel.name]).toEqual(["simd", "plain"]);
    const message = random.vector(simd.field, length).subarray(1, 1 + simd.dimension);
    const codeword = plain.encode(message);
    expect(simd.encode(message)).toEqual(codeword);
    const view = simd.field.vector(length + 9).subarray(3, 3 + length);
    view.set(exactChannel({ errors: (simd.distance - 1) >> 1 })(simd, codeword, random).word);
    expect(simd.decode(view)).toEqual(plain.decode(view));
  }
});

test("decoding many erasure patterns with many codes keeps no memory", () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const kept = reedSolomon({ field: gf256, length: 64, dimension: 32 });
  const heldAfter = (rounds) => {
    for (let i = 0; i < rounds; i++) {
      const code = i % 10 ? kept : randomCode(256, 64, 32);
      code.decode(new Uint8Array(64), { erasures: random.sample(64, 32) });
    }
    collect();
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const start = heldAfter(1000);
  expect(heldAfter(8000) - start).toBeLessThan(1e6);
});

test("each mistake is named", () => {
  const field = galoisField(17);
  const code = reedSolomon({ field, length: 6, dimension: 2 });
  const cyclic = { field: gf256, dimension: 5, generator: 2, firstRoot: 0 };
  for (const [call, cause, message] of [
    [() => reedSolomon({ field, points: [1, 5, 1], dimension: 2 }), "invalid-parameter", /1 is repeated/],
    [() => reedSolomon({ field, points: [1, 17], dimension: 2 }), "out-of-range", /17.*outside GF\(17\)/],
    [() => reedSolomon({ field, points: [], dimension: 0 }), "invalid-parameter", /length/],
    [() => reedSolomon({ field, dimension: 2 }), "invalid-parameter", /points or its length/],
    [() => reedSolomon({ field, points: [1, 2], length: 3, dimension: 2 }), "wrong-length", /2 points/],
    [() => reedSolomon({ field, length: 18, dimension: 2 }), "invalid-parameter", /at most 17 symbols/],
    [() => reedSolomon({ field, length: 4, dimension: 5 }), "invalid-parameter", /dimension/],
    [() => reedSolomon({ field, length: 2, dimension: 1, multipliers: [1, 0] }), "invalid-parameter", /zero/],
    [() => cyclicReedSolomon({ ...cyclic, length: 256 }), "invalid-parameter", /at most 255 symbols/],
    [() => cyclicReedSolomon({ ...cyclic, length: 86, generator: 8 }), "invalid-parameter", /order 85/],
    [
      () => cyclicReedSolomon({ ...cyclic, length: 9, firstRoot: undefined }),
      "invalid-parameter",
      /firstRoot/,
    ],
    [() => code.encode([]), "wrong-length", /message has 0 elements/],
    [() => code.encode([1, 1.5]), "out-of-range", /1\.5/],
    [() => code.decode([]), "wrong-length", /word has 0 elements/],
    [() => code.decode([0, 0, 0], { erasures: [1] }), "wrong-length", /word has 3 elements/],
    [() => code.decode(Uint8Array.of(0, 0, 0, 0, 0, 200)), "out-of-range", /200/],
    [() => code.decode([0, 0, 0, 0, 0, 0], { erasures: [6] }), "out-of-range", /position 6/],
    [() => code.decode([0, 0, 0, 0, 0, 0], { erasures: range(5) }), "uncorrectable", /5 erasures/],
    [() => uniqueDecoder(code, { errors: 5 }), "invalid-parameter", /errors/],
  ]) {
    expect(call).toThrow(failure(cause, message));
  }
});

test("as a list recoverer it finds what brute force does, whenever it says that its list is complete", () => {
  const code = randomCode(7, 7, 2);
  let [complete, found] = [0, 0];
  for (let errors = 0; errors <= 5; errors++) {
    const [decoder, reference] = [uniqueDecoder(code, { errors }), bruteForce(code, { errors })];
    for (let trial = 0; trial < 200; trial++) {
      const sent = code.encode(random.vector(code.field, 2));
      const channel = exactChannel({ errors: random.below(4), erasures: random.below(5) });
      const { word, erasures } = channel(code, sent, random);
      const extra = trial % 4 === 0;
      const entries = Array.from(word, (y, i) =>
        erasures.includes(i) ? [] : extra ? [y, random.below(7)] : [y],
      );
      const lists = listsOf(code, entries);
      const result = decoder.recover(lists);
      const expected = reference.recover(lists).codewords;
      expect(expected).toEqual(expect.arrayContaining(result.codewords));
      if (result.complete) expect(result.codewords).toEqual(expected);
      if (errors <= 2 && !extra) expect(result.complete).toBe(true);
      complete += Number(result.complete);
      found += result.codewords.length;
    }
  }
  expect(Math.min(complete, found)).toBeGreaterThan(200);
});
