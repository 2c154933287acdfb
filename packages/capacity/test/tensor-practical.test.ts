import { subspaceDesign, subspaceRecoverer } from "@dallr/base-codes";
import { boundedCache, listsOracle, meter, range, readAll, seededRandom, wordOracle } from "@dallr/core";
import { galoisField } from "@dallr/galois-fields";
import { tensorDecoder } from "@dallr/tensor";
import { describe, expect, test } from "vitest";
import { codewords, compare, planted } from "./tensor-planted.js";

const field = galoisField(256);
const width = 128;

function setUp(n, checks, order = 2, options = {}) {
  const base = subspaceDesign({ field, length: n, degreeBound: n - checks, width, checks: 0 });
  const decoder = tensorDecoder(subspaceRecoverer(base, { errors: checks - 1, fillErasures: true }), {
    order,
    ...options,
  });
  return { decoder, code: decoder.code, n };
}

/** For each codeword, the holes and wrong symbols of the output that is nearest to it. */
function outcome({ decoder, n }, input, words) {
  const descriptors = decoder.preprocess(input);
  expect(JSON.stringify(descriptors[0]).length).toBeLessThan(512);
  return words.map(
    (word) =>
      descriptors
        .map((d) => ({ ...compare(decoder.open(d, input), word, n), exact: decoder.isExact(d) }))
        .sort((a, b) => a.holes + a.wrong - b.holes - b.wrong)[0],
  );
}

const EXACT = { holes: 0, wrong: 0, exact: true };

describe.each([
  [4, 1, 2],
  [16, 2, 2],
  [64, 4, 2],
  [16, 2, 3],
])("n = %i, %i checks, order %i", (n, checks, order) => {
  const setting = setUp(n, checks, order);
  const words = codewords(setting.code, 2, n);

  test("an undamaged word is exact", () => {
    expect(outcome(setting, wordOracle(setting.code, words[0]), [words[0]])).toEqual([EXACT]);
  });

  test("where half the lines are lost, only their missing symbols are", () => {
    for (let trial = 0; trial < 5; trial++) {
      const random = seededRandom(trial);
      const lost = random.sample(n ** order, Math.floor((checks + 0.5) * n ** (order - 1)));
      const [{ holes, wrong }] = outcome(setting, wordOracle(setting.code, words[0], lost), [words[0]]);
      expect(wrong).toBe(0);
      expect(holes).toBeLessThan(lost.length);
    }
  });

  test("both words of a mixture are exact", () => {
    const input = planted(setting.code, words, ([a, b], position, chance) =>
      checks > 1 && position % (n + 1) === 0 ? [] : chance() < 0.5 ? [a, b] : [b, a],
    );
    expect(outcome(setting, input, words)).toEqual([EXACT, EXACT]);
  });
});

describe("n = 64, 4 checks", () => {
  const setting = setUp(64, 4);
  const { decoder, code, n } = setting;
  const words = codewords(code, 2, 1);

  test("a row that recovers only as the other word lends none of its symbols", () => {
    const input = planted(code, words, ([a, b], _, chance) => (chance() < 0.045 ? [b] : [b, a]));
    const [a, b] = outcome(setting, input, words);
    expect(b).toEqual(EXACT);
    expect(a).toMatchObject({ wrong: 0, exact: false });
    expect(a.holes).toBeGreaterThan(0);
    expect(a.holes).toBeLessThan(3 * n);
  });

  test("the zero codeword in every list does not end the search for columns", () => {
    const zero = field.vector(code.length * width);
    const hidden = (position) => position < 6 * n && (position % n) % 21 < 2;
    const input = planted(code, [words[0], zero], ([a, z], position) => (hidden(position) ? [z] : [z, a]));
    expect(outcome(setting, input, [words[0], zero])).toEqual([{ holes: 42, wrong: 0, exact: false }, EXACT]);
  });

  test("sampled columns overwritten with another codeword do not hide the word", () => {
    const input = planted(code, words, ([a, b], position) =>
      [0, 21, 42].includes(position % n) ? [b] : [a],
    );
    expect(outcome(setting, input, [words[0]])).toEqual([EXACT]);
  });

  test("a destroyed row is ⊥ and not its junk", () => {
    const input = planted(code, words, ([a], position, _, junk) => (position < 2 * n ? [junk()] : [a]));
    expect(outcome(setting, input, [words[0]])).toEqual([{ holes: 2 * n, wrong: 0, exact: false }]);
  });

  test("preprocessing reads a few lines and then each row once, in order", () => {
    const source = planted(code, words, (symbols) => symbols);
    const firsts = [];
    const progress = [];
    const input = { ...source, read: (positions) => (firsts.push(positions[0]), source.read(positions)) };
    expect(decoder.preprocess(input, { observe: (report) => progress.push(report) })).toHaveLength(2);
    expect(firsts.slice(5)).toEqual([...range(n, 0, n)]);
    expect(progress.at(-1)).toEqual({ kind: "progress", stage: "tensor", done: n, total: n });
  });

  test("with nothing to recover it stops after the sampled columns", () => {
    const input = meter(planted(code, [], (_, __, ___, junk) => [junk()]));
    expect(decoder.preprocess(input)).toEqual([]);
    expect(input.queries).toBe(18 * n);
  });

  test("a position with one entry is read alone, and a hole reads only its row", () => {
    const input = meter(wordOracle(code, words[0], [100, 1000]));
    const [descriptor] = decoder.preprocess(input);
    const cost = (position) => {
      input.reset();
      const { symbols } = decoder.open(descriptor, input).read([position]);
      expect(symbols).toEqual(words[0].subarray(position * width, (position + 1) * width));
      return input.distinct;
    };
    expect([cost(101), cost(100)]).toEqual([1, n]);
  });

  test("a small cache keeps its other entries and the advice through a scan", () => {
    const input = meter(listsOracle(code, readAll(planted(code, words, (symbols) => symbols))));
    const cache = boundedCache(200_000);
    cache.set("memo", 1, 100);
    const [descriptor] = decoder.preprocess(input, { cache });
    input.reset();
    decoder.open(descriptor, input, { cache }).read([777]);
    expect(input.distinct).toBe(n);
    expect(cache.get("memo")).toBe(1);
  });
});

test("decoys behind a right first entry hide nothing, and the limit on candidates is reported", () => {
  const setting = setUp(16, 4, 2, { candidates: 2 });
  const words = codewords(setting.code, 4, 2);
  const junky = planted(setting.code, words, ([a], _, chance, junk) => [
    a,
    ...Array.from({ length: 6 * chance() }, junk),
  ]);
  expect(outcome(setting, junky, [words[0]])).toEqual([EXACT]);

  const crafted = planted(setting.code, words, (symbols) => symbols);
  expect(outcome(setting, crafted, [words[0]])).toEqual([EXACT]);
  const reports = [];
  expect(setting.decoder.preprocess(crafted, { observe: (report) => reports.push(report) })).toHaveLength(2);
  expect(reports.filter(({ kind }) => kind === "capped")).toEqual([
    { kind: "capped", stage: "tensor", limit: "2 candidates" },
  ]);
});
