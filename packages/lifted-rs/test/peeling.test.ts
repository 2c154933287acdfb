import { boundedCache, errorsWithin, listsOf, listsOracle, meter, range, readAll } from "@dallr/core";
import { galoisField } from "@dallr/galois-fields";
import { liftedCorrector } from "../src/index.js";
import { describe, expect, it } from "vitest";
import { corrects, holds, setUp } from "./words.js";

describe("liftedCorrector by peeling", () => {
  it.each([
    [256, 2, 254, 255, 2.5],
    [64, 2, 61, 63, 4],
    [16, 3, 14, 15, 2.5],
    [32, 3, 30, 28, 3],
  ])("refills scattered gaps in one scan in order at q = %i, m = %i", (q, m, degree, maxExponent, load) => {
    const { code, word, random, damage } = setUp(q, m, degree, { maxExponent, width: 2 });
    const source = damage([], random.sample(code.length, (load * code.length) / q));
    let next = 0;
    const input = {
      ...source,
      read(positions, lanes) {
        expect([positions[0], positions.length]).toEqual([next, q]);
        next += q;
        return source.read(positions, lanes);
      },
    };
    const reports = [];
    const corrector = liftedCorrector(code);
    const [descriptor] = corrector.preprocess(input, { observe: (report) => reports.push(report) });
    expect(next).toBe(code.length);
    expect(reports.at(-1)).toEqual({ kind: "progress", stage: "lifted", done: next, total: next });
    expect(descriptor.clean).toBe(true);
    expect(JSON.stringify(descriptor).length).toBeLessThan(100);
    expect(holds(corrector.open(descriptor, source), word)).toBe(true);
  });

  it("refills whole rows through the checks of the columns", () => {
    const { code, word, random, damage } = setUp(64, 2, 62, { maxExponent: 59, width: 3 });
    const rows = [3, 4, 63].flatMap((row) => [...range(64, row * 64)]);
    const input = damage([], [...rows, ...random.sample(code.length, 20)]);
    expect(corrects(liftedCorrector(code), input, word)).toBe(true);
    expect(liftedCorrector(code, { axes: false }).preprocess(input)).toEqual([]);
  });

  it("scans a second time for more gaps, and not when that could not help", () => {
    const { code, word, random, damage } = setUp(64, 2, 62);
    const corrector = liftedCorrector(code);
    const run = (gaps) => {
      const input = meter(damage([], random.sample(code.length, gaps)));
      const [descriptor] = corrector.preprocess(input);
      const scans = input.queries / code.length;
      return [scans, descriptor && holds(corrector.open(descriptor, input), word)];
    };
    expect(run(270)).toEqual([2, true]);
    expect(run(600)).toEqual([1, undefined]);
    expect(run(4000)[0]).toBeLessThan(0.4);
  });

  it("locates wrong symbols among many gaps", () => {
    const { code, word, random, damage } = setUp(64, 2, 62, { width: 8 });
    const corrector = liftedCorrector(code);
    for (const wrong of [1, 2, 5, 12]) {
      const positions = random.sample(code.length, 150 + wrong);
      const input = damage(positions.slice(0, wrong), positions.slice(wrong));
      expect(corrector.preprocess(input)[0].clean).toBe(false);
      expect(corrects(corrector, input, word)).toBe(true);
    }
  });

  it.each([
    [64, 2, 62, {}, {}, 6],
    [16, 2, 14, {}, { directions: 8 }, 8],
    [16, 3, 14, {}, { directions: 10 }, 10],
    [16, 3, 13, { maxExponent: 11 }, {}, 14],
    [8, 2, 5, { field: galoisField(64) }, {}, 6],
    [4, 3, 2, {}, {}, 6],
    [16, 2, 15, { maxExponent: 10 }, {}, 5],
  ])("meets its proven radius at q = %i, m = %i, degree %i", (q, m, degree, shape, options, errors) => {
    const { code, word, random, damage, packed } = setUp(q, m, degree, shape);
    const corrector = liftedCorrector(code, options);
    expect(errorsWithin(corrector.guarantee.radius, code.length)).toBe(errors);
    for (const perLine of new Set([0, 1, q - degree - 1, q - 1])) {
      const at = perLine
        ? packed(random.below(code.length), errors, perLine)
        : random.sample(code.length, errors);
      expect(corrects(corrector, damage(at), word)).toBe(true);
      expect(corrects(corrector, damage(at, [], true), word)).toBe(true);
      expect(corrects(corrector, damage(at.slice(0, 3), at.slice(3), true), word)).toBe(true);
    }
  });

  it("corrects wide symbols", () => {
    const { code, word, random, damage } = setUp(8, 2, 5, { maxExponent: 4, width: 515 });
    const positions = random.sample(code.length, 9);
    expect(corrects(liftedCorrector(code), damage(positions.slice(0, 2), positions.slice(2)), word)).toBe(
      true,
    );
  });

  it("returns nothing for noise", () => {
    const { code, random, damage } = setUp(16, 2, 14, { width: 4 });
    expect(liftedCorrector(code).preprocess(damage(random.sample(256, 200)))).toEqual([]);
  });

  it("reads one position, one line or one scan, and answers the same each way", () => {
    const { code, word, random, damage } = setUp(32, 2, 30, { maxExponent: 27, width: 5 });
    const gaps = random.sample(code.length, 20);
    const input = meter(damage([], gaps));
    const corrector = liftedCorrector(code);
    const cache = boundedCache(2 ** 20);
    const [descriptor] = corrector.preprocess(input, { cache });
    const cost = (oracle, position) => {
      input.reset();
      const { symbols } = oracle.read([position], { start: 1, count: 3 });
      expect(symbols).toEqual(word.slice(position * 5 + 1, position * 5 + 4));
      expect(input.distinct).toBeLessThanOrEqual(corrector.guarantee.queries);
      return input.queries;
    };
    expect(cost(corrector.open(descriptor, input, { cache }), gaps[0])).toBe(1);
    const bare = corrector.open(descriptor, input);
    const present = range(code.length).find((position) => !gaps.includes(position));
    expect([present, ...gaps.slice(0, 3)].map((position) => cost(bare, position))).toEqual([1, 33, 1025, 1]);
  });

  it("takes the first entry of each list", () => {
    const { code, word } = setUp(8, 2, 6);
    const lists = Array.from(word, (x, i) => (i === 5 ? [] : i === 9 ? [x ^ 1, x] : [x, x ^ 3]));
    expect(corrects(liftedCorrector(code), listsOracle(code, listsOf(code, lists)), word)).toBe(true);
  });

  it("serves codes whose lines have no checks", () => {
    const tensor = setUp(16, 2, 15, { maxExponent: 12 });
    const gaps = tensor.random.sample(256, 40);
    expect(corrects(liftedCorrector(tensor.code), tensor.damage([], gaps), tensor.word)).toBe(true);
    const { code, word, damage } = setUp(4, 2, 3);
    expect(corrects(liftedCorrector(code), damage([]), word)).toBe(true);
    expect(liftedCorrector(code).preprocess(damage([], [1]))).toEqual([]);
  });

  it("rejects malformed descriptors, and leaves gaps that a descriptor cannot fill", () => {
    const { code, damage } = setUp(16, 2, 14);
    const corrector = liftedCorrector(code);
    const input = damage([], range(100));
    const lists = [[255], [16], [0, 0], [0.5], ["0"], [256], [-1], "0", Array(1e5).fill(0)];
    const bad = [
      null,
      3,
      [],
      { directions: [0] },
      ...lists.map((directions) => ({ directions, clean: true })),
    ];
    for (const descriptor of bad) {
      expect(() => corrector.open(descriptor, input)).toThrow(
        expect.objectContaining({ code: "invalid-descriptor" }),
      );
    }
    expect(readAll(corrector.open({ directions: [0], clean: true }, input))).toEqual(readAll(input));
    expect(() => corrector.preprocess(setUp(8, 2, 6).damage([]))).toThrow(/the input has 64/);
    expect(() => liftedCorrector(code, { directions: 0 })).toThrow(/directions/);
  });
});
