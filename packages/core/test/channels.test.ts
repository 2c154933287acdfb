import { galoisField } from "@dallr/galois-fields";
import { describe, expect, test } from "vitest";
import {
  bruteForce,
  burstChannel,
  codeFromChecks,
  DallrError,
  decodingTrial,
  exactChannel,
  mixtureChannel,
  range,
  runTrials,
  seededRandom,
  symmetricChannel,
} from "../src/index.js";

describe.each([
  [2, 1],
  [17, 3],
  [65536, 40],
])("over GF(%i), with symbols of width %i", (order, width) => {
  const shape = { field: galoisField(order), width, length: 50 };
  const random = seededRandom(order);
  const sent = random.vector(shape.field, 50 * width);
  const symbol = (word, i) => word.subarray(i * width, (i + 1) * width).join();
  const differing = (a, b) => [...range(50)].filter((i) => symbol(a, i) !== symbol(b, i));

  test("the exact channel does what it reports, the same for the same seed", () => {
    const before = sent.slice();
    const channel = exactChannel({ errors: 30, erasures: 20 });
    const received = channel(shape, sent, seededRandom(1));
    expect([received.errors.length, received.erasures.length]).toEqual([30, 20]);
    expect(differing(received.word, sent).filter((i) => !received.erasures.includes(i))).toEqual(
      received.errors,
    );
    for (const i of received.erasures) expect(symbol(received.word, i)).toBe(Array(width).fill(0).join());
    expect(channel(shape, sent, seededRandom(1))).toEqual(received);
    expect(channel(shape, sent, seededRandom(2))).not.toEqual(received);
    expect(sent).toEqual(before);
  });

  test("a burst is one run, and reaches both ends", () => {
    const starts = new Set();
    for (let trial = 0; trial < 40; trial++) {
      const wrong = differing(burstChannel({ length: 48 })(shape, sent, random).word, sent);
      expect(wrong).toEqual([...range(48, wrong[0])]);
      starts.add(wrong[0]);
    }
    expect(starts).toEqual(new Set([0, 1, 2]));
    expect(burstChannel({ length: 50, erase: true })(shape, sent, random).erasures).toEqual([...range(50)]);
  });

  test("a mixture takes its share from each word", () => {
    const other = exactChannel({ errors: 50 })(shape, sent, random).word;
    const { word } = mixtureChannel({ others: [{ word: other, count: 20 }] })(shape, sent, random);
    expect([differing(word, sent).length, differing(word, other).length]).toEqual([20, 30]);
    const noisy = mixtureChannel({ others: [{ word: other, count: 20 }], errors: 5 });
    expect(noisy(shape, sent, random).errors).toHaveLength(25);
  });
});

test("the symmetric channel has its rates, and favours no wrong value", () => {
  const shape = { field: galoisField(4), width: 1, length: 20_000 };
  const channel = symmetricChannel({ errorRate: 0.3, erasureRate: 0.1 });
  const { word, erasures } = channel(shape, new Uint8Array(20_000), seededRandom(3));
  const counts = [erasures.length, ...[1, 2, 3].map((value) => word.filter((y) => y === value).length)];
  for (const count of counts) expect(Math.abs(count - 2000)).toBeLessThan(170);
});

test("impossible channels and trials are refused", () => {
  const send = (channel) =>
    channel({ field: galoisField(2), width: 1, length: 3 }, [0, 0, 0], seededRandom(0));
  expect(() => send(exactChannel({ errors: 2, erasures: 2 }))).toThrow(/4 symbols of a word of 3/);
  expect(() => send(burstChannel({ length: 4 }))).toThrow(/4 symbols/);
  expect(() => send(mixtureChannel({ others: [{ word: [1], count: 1 }] }))).toThrow(/mixed-in word has 1/);
  expect(() => exactChannel({ errors: 0.5 })).toThrow(/whole number/);
  expect(() => symmetricChannel({ errorRate: 0.7, erasureRate: 0.7 })).toThrow(/at most 1/);
  expect(() => runTrials(() => true, { trials: 0 })).toThrow(/trials/);
  expect(() => runTrials(() => true, { trials: 1, confidence: 95 })).toThrow(/confidence/);
});

test("intervals match closed forms and the beta quantiles", () => {
  const intervalOf = (successes, trials) => runTrials(() => successes-- > 0, { trials }).interval;
  expect(intervalOf(20, 20)).toEqual([expect.closeTo(0.025 ** (1 / 20), 9), 1]);
  expect(intervalOf(0, 5000)).toEqual([0, expect.closeTo(1 - 0.025 ** (1 / 5000), 9)]);
  expect(intervalOf(5, 10)).toEqual([expect.closeTo(0.187086, 5), expect.closeTo(0.812914, 5)]);
  expect(intervalOf(5000, 10_000)[1]).toBeCloseTo(0.5 + 1.96 * 0.005, 3);
});

test("a repetition code fails as often as the binomial law says, and each failure can be replayed", () => {
  const field = galoisField(2);
  const checks = { rows: 2, columns: 3, data: Uint8Array.of(1, 1, 0, 0, 1, 1) };
  const code = codeFromChecks({ field, width: 1, length: 3 }, checks, 3);
  const trial = decodingTrial(bruteForce(code, { errors: 1 }), symmetricChannel({ errorRate: 0.2 }));
  const { interval, failedSeeds, successes } = runTrials(trial, { trials: 2000, seed: 1, confidence: 0.999 });
  const expected = 0.8 ** 3 + 3 * 0.2 * 0.8 ** 2;
  expect([interval[0] < expected, expected < interval[1], interval[1] - interval[0] < 0.05]).toEqual([
    true,
    true,
    true,
  ]);
  expect(failedSeeds.filter((seed) => !trial(seededRandom(seed)))).toHaveLength(2000 - successes);
});

test("an uncorrectable word is a failure, and any other error stops the run", () => {
  const throwing = (code) => () => {
    throw new DallrError(code, code);
  };
  expect(runTrials(throwing("uncorrectable"), { trials: 3 }).rate).toBe(0);
  expect(() => runTrials(throwing("wrong-length"), { trials: 3 })).toThrow("wrong-length");
});
