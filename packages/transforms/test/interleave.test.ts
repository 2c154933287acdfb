import {
  allCodewords,
  bruteForce,
  codeFromChecks,
  firstWord,
  listsOf,
  listsOracle,
  meter,
  readAll,
  seededRandom,
  wordOracle,
} from "@dallr/core";
import { galoisField, matrices, vandermonde } from "@dallr/galois-fields";
import { describe, expect, test } from "vitest";
import { interleave, interleavedCode, streamingInterleave } from "../src/index.js";

const field = galoisField(7);
const generator = matrices(field).transpose(vandermonde(field, [0, 1, 2, 3, 4, 5, 6], 2));
const lines = codeFromChecks({ field, width: 1, length: 7 }, matrices(field).nullSpace(generator), 6);
const all = allCodewords(lines);
// Where no line fits, it answers with a word outside the code, as the contract allows.
const base = {
  ...lines,
  fill: (word, known) => all.find((line) => known.every((i) => line[i] === word[i])) ?? word,
};

/** Lists from up to three codewords that often share their first copy, with single lanes changed. */
function mixed(code, random, longest) {
  const shared = random.vector(field, 2);
  const words = [0, 1, 2].map(() =>
    code.encode([...(random.below(2) ? shared : random.vector(field, 2)), ...random.vector(field, 2)]),
  );
  const entry = (i) => {
    const symbol = words[random.below(3)].slice(2 * i, 2 * i + 2);
    if (random.below(4) === 0) symbol[random.below(2)] = random.below(7);
    return symbol;
  };
  const size = () => (random.below(10) ? 1 + random.below(longest) : 0);
  return listsOf(
    code,
    Array.from({ length: 7 }, (_, i) => Array.from({ length: size() }, () => entry(i))),
  );
}

describe("interleaving", () => {
  test("puts the codewords side by side", () => {
    const code = interleavedCode(base, 2);
    const [a, b] = [base.encode([1, 2]), base.encode([3, 4])];
    const word = code.encode([1, 2, 3, 4]);
    expect([...word]).toEqual([...a].flatMap((value, i) => [value, b[i]]));
    expect([...code.unencode(word)]).toEqual([1, 2, 3, 4]);
    expect([code.contains(word), code.contains(word.with(13, (word[13] + 1) % 7))]).toEqual([true, false]);
  });

  test.each([
    [2, 1],
    [4, 1],
    [5, 1],
    [3, 3],
    [4, 2],
  ])("with %i errors and lists of %i, both forms equal brute force", (errors, inputListSize) => {
    const inner = bruteForce(base, { errors, inputListSize });
    const [global, local] = [interleave(inner, 2), streamingInterleave(inner, 2)];
    const reference = bruteForce(global.code, { errors, inputListSize });
    const random = seededRandom(errors);
    let found = 0;
    for (let trial = 0; trial < 40; trial++) {
      const lists = mixed(global.code, random, inputListSize);
      const truth = reference.recover(lists);
      expect(global.recover(lists)).toEqual(truth);
      expect(truth.codewords.length).toBeLessThanOrEqual(global.guarantee.listSize);

      const input = listsOracle(local.code, lists);
      const descriptors = JSON.parse(JSON.stringify(local.preprocess(input)));
      const words = descriptors.map(
        (descriptor) => firstWord(field, readAll(local.open(descriptor, input))).word,
      );
      expect(words.map(String).sort()).toEqual(truth.codewords.map(String).sort());
      found += words.length;
    }
    expect(found).toBeGreaterThan(0);
  });

  test("recovers again only where a set loses a position, and reads the input once", () => {
    const inner = bruteForce(base, { errors: 3 });
    let recoveries = 0;
    const counted = { ...inner, recover: (lists) => (recoveries++, inner.recover(lists)) };
    const local = streamingInterleave(counted, 200);
    const sent = local.code.encode(seededRandom(1).vector(field, 400));
    // Position 1 is wrong throughout, 4 from copy 50 on, and 6 in the last copy.
    const word = sent.map((value, i) =>
      (i >= 200 && i < 400) || (i >= 850 && i < 1000) || i === 1399 ? (value + 1) % 7 : value,
    );
    const input = meter(wordOracle(local.code, word));
    expect(local.preprocess(input)).toEqual([{ trusted: [0, 2, 3, 5] }]);
    expect([recoveries, input.elements]).toEqual([3, 1400]);

    input.reset();
    const { symbols } = local.open({ trusted: [0, 2, 3, 5] }, input).read([4], { start: 120, count: 5 });
    expect(symbols).toEqual(sent.slice(920, 925));
    expect([input.distinct, input.elements]).toEqual([local.guarantee.queries, 10]);
  });

  test("passes on that a search was incomplete or capped", () => {
    const inner = bruteForce(base, { errors: 2 });
    const cut = {
      ...inner,
      recover: (lists) => ({ ...inner.recover(lists), complete: false, capped: true }),
    };
    const { code, recover } = interleave(cut, 2);
    const sent = code.encode([1, 2, 3, 4]);
    const lists = readAll(wordOracle(code, sent.with(5, (sent[5] + 1) % 7)));
    expect(recover(lists)).toEqual({ codewords: [sent], complete: false, capped: true });
  });

  test("refuses parts and descriptors that do not fit", () => {
    expect(() => interleave(bruteForce(lines, { errors: 2 }), 2)).toThrow(/erasure decoder/);
    expect(() => interleave(bruteForce(base, { errors: 6 }), 2)).toThrow(/fewer errors than the distance/);
    const local = streamingInterleave(bruteForce(base, { errors: 4 }), 2);
    const zeros = new Uint8Array(14);
    const bad = [
      null,
      3,
      {},
      { trusted: [0, 1] },
      { trusted: [0, 2, 1] },
      { trusted: [0, 1, 7] },
      { trusted: [0, 1, 2], entries: [0] },
    ];
    for (const descriptor of bad)
      expect(() => local.open(descriptor, wordOracle(local.code, zeros))).toThrow(/descriptor/);
    const changed = local.open({ trusted: [0, 1, 2] }, wordOracle(local.code, zeros, [1]));
    expect(firstWord(field, changed.read([5])).erased).toEqual([0]);
  });
});
