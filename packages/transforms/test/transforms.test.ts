import {
  allCodewords,
  batchOracle,
  boundedCache,
  bruteForce,
  codeFromChecks,
  errorsWithin,
  firstWord,
  listsOf,
  listsOracle,
  meter,
  nearestFirst,
  readAll,
  seededRandom,
  selectLists,
  wordLists,
  wordOracle,
} from "@dallr/core";
import { balancedSampler, completeGraph, xorExpander } from "@dallr/expanders";
import { galoisField } from "@dallr/galois-fields";
import { describe, expect, test } from "vitest";
import {
  ael,
  aelCode,
  concatenate,
  globalToLocal,
  group,
  intersect,
  intersectionCode,
  localToGlobal,
  puncture,
  repack,
  streamWord,
} from "../src/index.js";

const symbolAt = ({ width }, word, i) => word.subarray(i * width, (i + 1) * width);
const weight = (shape, word) =>
  Array.from({ length: shape.length }).filter((_, i) => symbolAt(shape, word, i).some((value) => value))
    .length;
const trueDistance = (code) =>
  Math.min(
    ...allCodewords(code)
      .slice(1)
      .map((word) => weight(code, word)),
  );

/** A seeded linear code of this dimension, with its true distance. */
function someCode(order, length, width, dimension, seed) {
  const field = galoisField(order);
  const [columns, rows] = [length * width, length * width - dimension];
  const checks = { rows, columns, data: seededRandom(seed).vector(field, rows * columns) };
  const code = codeFromChecks({ field, width, length }, checks, 1);
  return code.dimension === dimension
    ? { ...code, distance: trueDistance(code) }
    : someCode(order, length, width, dimension, seed + 100);
}

const local = (code, errors, inputListSize = 1) => globalToLocal(bruteForce(code, { errors, inputListSize }));

/** Lists with planted codewords that each miss up to `errors` positions, among noise and empty lists. */
function plantedLists(code, errors, size, random) {
  const entries = Array.from({ length: code.length }, () => []);
  for (let planted = 0; planted < size; planted++) {
    const word = code.encode(random.vector(code.field, code.dimension));
    const other = code.encode(random.vector(code.field, code.dimension));
    const missed = random.sample(code.length, errors);
    entries.forEach((list, i) => {
      const instead = [[], [symbolAt(code, other, i)], [random.vector(code.field, code.width)]][
        random.below(3)
      ];
      list.splice(
        random.below(list.length + 1),
        0,
        ...(missed.includes(i) ? instead : [symbolAt(code, word, i)]),
      );
    });
  }
  return listsOf(code, entries);
}

function expectSound(decoder, leastErrors) {
  const { code, guarantee } = decoder;
  const errors = errorsWithin(guarantee.radius, code.length);
  expect(errors).toBeGreaterThanOrEqual(leastErrors);
  expect(trueDistance(code)).toBeGreaterThanOrEqual(code.distance);
  const codewords = allCodewords(code);
  expect(new Set(codewords.map(String)).size).toBe(codewords.length);
  const random = seededRandom(7);
  for (let trial = 0; trial < 24; trial++) {
    const lists = plantedLists(code, errors, 1 + (trial % guarantee.inputListSize), random);
    const truth = nearestFirst(lists, codewords, errors);
    expect(truth.length).toBeGreaterThan(0);
    expect(truth.length).toBeLessThanOrEqual(guarantee.listSize);
    expect(localToGlobal(decoder, { budget: trial % 2 ? 0 : 1e6 }).recover(lists)).toEqual({
      codewords: truth,
      complete: true,
    });
    expect(code.encode(code.unencode(truth[0]))).toEqual(truth[0]);

    const input = meter(listsOracle(code, lists));
    const [descriptor] = JSON.parse(JSON.stringify(decoder.preprocess(input)));
    input.reset();
    decoder.open(descriptor, input).read([random.below(code.length)]);
    expect(input.distinct).toBeLessThanOrEqual(guarantee.queries);
  }
}

describe("each transformation finds what brute force finds, within its proven radius", () => {
  const outer = someCode(4, 16, 2, 3, 1);
  const inner = someCode(4, 8, 1, 2, 2);

  test.each([1, 2, 3])("AEL and concatenation on lists of %i", (inputListSize) => {
    const block = bruteForce(inner, { errors: 2, inputListSize });
    const parts = { outer: local(outer, 5, block.guarantee.listSize), inner: block };
    expectSound(ael({ ...parts, graph: xorExpander({ vertices: 16, degree: 8 }) }), 2);
    expectSound(ael({ ...parts, graph: balancedSampler({ vertices: 16, degree: 8 }) }), 2);
    expectSound(concatenate(parts), 17);
  });

  test("AEL on a complete graph keeps the inner radius", () => {
    const block = bruteForce(inner, { errors: 4 });
    expectSound(
      ael({ outer: local(someCode(4, 8, 2, 3, 3), 0, 16), inner: block, graph: completeGraph(8) }),
      4,
    );
  });

  test("concatenation down to a smaller field, with padding", () => {
    const wide = local(someCode(8, 7, 1, 2, 4), 2);
    expectSound(concatenate({ outer: wide, inner: bruteForce(someCode(2, 9, 1, 3, 5), { errors: 0 }) }), 2);
    expectSound(
      concatenate({ outer: wide, inner: bruteForce(someCode(2, 12, 1, 4, 6), { errors: 0 }), pad: true }),
      2,
    );
  });

  test.each([1, 2, 3])("grouping and puncturing on lists of %i", (size) => {
    expectSound(group(local(outer, 8, size), 2), 4);
    expectSound(puncture(local(outer, 6, size), 14), 4);
    expectSound(puncture(local(someCode(5, 12, 1, 3, 8), 4, size), 10), 2);
  });

  /** A decoder whose words are each wrong at one position. */
  function approximate(decoder) {
    const { code } = decoder;
    return {
      ...decoder,
      guarantee: { ...decoder.guarantee, approximation: 1 / code.length },
      open(descriptor, input, context) {
        const { word } = firstWord(code.field, readAll(decoder.open(descriptor, input, context)));
        const lists = wordLists(code, word.with(3, word[3] ^ 1));
        return batchOracle(code, (positions) => selectLists(code.field, lists, positions));
      },
    };
  }
  const first = someCode(2, 14, 1, 9, 9);
  const second = [10, 11, 12, 13, 14, 15, 16, 17]
    .map((seed) => someCode(2, 14, 1, 7, seed))
    .find((code) => code.distance >= 3);

  test("the intersection is the common codewords, and makes approximate words exact", () => {
    const common = allCodewords(first).filter((word) => second.contains(word));
    expect(allCodewords(intersectionCode(first, second)).map(String).sort()).toEqual(
      common.map(String).sort(),
    );
    expectSound(intersect(approximate(local(first, 2, 2)), local(second, 1)), 2);
    expectSound(intersect(local(first, 2, 2), local(second, 1)), 2);
  });

  test("parts that do not fit are refused with the condition", () => {
    const refuses = (build, message) =>
      expect(build).toThrow(
        expect.objectContaining({ code: "parts-do-not-fit", message: expect.stringMatching(message) }),
      );
    const graph = xorExpander({ vertices: 16, degree: 8 });
    refuses(() => aelCode({ outer, inner, graph: completeGraph(8) }), /outer length 16/);
    refuses(() => aelCode({ outer, inner: someCode(4, 8, 1, 3, 1), graph }), /inner message/);
    refuses(() => aelCode({ outer, inner: someCode(3, 8, 1, 2, 1), graph }), /same or both binary/);
    refuses(
      () => concatenate({ outer: local(outer, 1), inner: bruteForce(inner, { errors: 5 }) }),
      /inner list size/,
    );
    refuses(() => group(local(outer, 1), 3), /must divide/);
    refuses(() => puncture(local(outer, 1), 14), /proven for/);
    refuses(() => puncture(local(outer, 1), 1), /distance/);
    refuses(() => intersect(local(first, 1), local(inner, 1)), /symbols of width/);
    refuses(() => intersect(approximate(local(first, 1)), local(second, 0)), /proven for only 0/);
    refuses(() => intersect(local(first, 1), local(second, 4)), /at most one word/);
    refuses(() => localToGlobal(approximate(local(first, 1))), /must be exact/);
  });

  test("windows, lanes and streaming change no answer, and an audit counts the damage", () => {
    const block = bruteForce(inner, { errors: 1 });
    const decoder = ael({
      outer: local(outer, 10),
      inner: block,
      graph: xorExpander({ vertices: 16, degree: 8 }),
    });
    const { code } = decoder;
    const sent = code.encode([1, 2, 3]);
    const input = wordOracle(code, sent.with(17, sent[17] ^ 1).with(90, sent[90] ^ 2), [7]);
    const lists = readAll(decoder.innerLists(input));
    for (const window of [1, 3, 4, 64]) {
      expect(readAll(decoder.innerLists(input, { cache: boundedCache(1e6) }, window))).toEqual(lists);
    }
    const word = decoder.open(0, input);
    expect([...streamWord(word, 5)].flatMap(({ symbols }) => [...symbols])).toEqual([...sent]);
    expect(word.read([2], { start: 1, count: 3 }).symbols).toEqual(sent.slice(17, 20));
    for (const seen of [lists, { ...lists, evidence: undefined }]) {
      const { word: outerWord, agrees } = decoder.audit(0, input, listsOracle(outer, seen));
      readAll(outerWord);
      expect([...agrees.keys()].filter((i) => !agrees[i])).toEqual([2, 7, 11]);
    }
  });
});

test("repacking keeps the bits in order, and notices those that do not fit", () => {
  for (const from of [1, 2, 3, 4, 5, 6, 7, 8, 12, 16]) {
    for (let to = 1; to <= 16; to++) {
      const [a, b] = [galoisField(2 ** from), galoisField(2 ** to)];
      const value = (digits, bits) =>
        digits.reduceRight((sum, digit) => (sum << BigInt(bits)) | BigInt(digit), 0n);
      for (const count of [0, 3, 8, 141]) {
        const source = seededRandom(to).vector(a, count);
        const target = b.vector(Math.ceil((count * from) / to) + 1).fill(1);
        expect(repack(b, target, a, source)).toBe(true);
        expect(value(target, to)).toBe(value(source, from));
        const short = b.vector(1);
        expect(repack(b, short, a, source)).toBe(value(source, from) < 2n ** BigInt(to));
      }
    }
  }
});
