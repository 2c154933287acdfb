import { createHash } from "node:crypto";
import { bruteForce, exactChannel, listsOf, mixtureChannel, seededRandom, wordLists } from "@dallr/core";
import { galoisField, polynomials } from "@dallr/galois-fields";
import { describe, expect, test } from "vitest";
import { foldedBounds, foldedRecoverer, foldedReedSolomon } from "../src/index.js";
import { mixedLists, symbolAt } from "./support/inputs.js";

describe("the folded Reed-Solomon code", () => {
  test.each([
    [256, 17, 15, 60],
    [256, 9, 7, 23],
    [37, 6, 6, 4],
    [27, 13, 2, 26],
    [65536, 5, 1, 2],
    [2 ** 31 - 1, 2, 9, 10],
  ])(
    "over GF(%i), with N = %i, m = %i and k = %i, meets its definition",
    (order, length, folding, dimension) => {
      const field = galoisField(order);
      const ring = polynomials(field);
      const code = foldedReedSolomon({ field, length, folding, dimension });
      const random = seededRandom(dimension);
      const f = random.vector(field, dimension);
      const word = field
        .vector(length * folding)
        .map((_, i) => ring.evaluate(f, field.pow(field.generator, i)));

      expect(code.encode(word.subarray(0, dimension))).toEqual(word);
      expect(code.unencode(word)).toEqual(word.slice(0, dimension));
      expect(code.contains(word)).toBe(true);
      const changed = word.map((value, i) => (i === word.length - 1 ? field.add(value, 1) : value));
      expect(code.contains(changed)).toBe(dimension === word.length);

      const known = random.sample(length, length - code.distance + 1);
      const holed = word.map((value, i) => (known.includes(Math.floor(i / folding)) ? value : 1));
      expect(code.fill(holed, known)).toEqual(word);
      for (const i of [0, length - 1])
        expect(symbolAt(code, code.fill(holed, known, [i]), i)).toEqual(symbolAt(code, word, i));

      const wide = code.interleaved(3);
      const messages = [0, 1, 2].map(() => random.vector(field, dimension));
      const side = wide.encode(messages.flatMap((message) => [...message]));
      const symbols = Array.from({ length }, (_, i) =>
        messages.map((message) => [...symbolAt(code, code.encode(message), i)]),
      );
      expect([...side]).toEqual(symbols.flat(2));
      expect([...wide.unencode(side)]).toEqual(messages.flatMap((message) => [...message]));
      expect(wide.fill(side, known)).toEqual(side);
      expect(wide.contains(wide.fill(random.vector(field, side.length), known))).toBe(true);
    },
  );

  test("its encoding is pinned, since stored shards rest on it", () => {
    const field = galoisField(65536);
    const code = foldedReedSolomon({ field, length: 32, folding: 81, dimension: 648 });
    const word = code.encode(seededRandom(1).vector(field, 648));
    expect(createHash("sha256").update(word.join()).digest("hex").slice(0, 16)).toMatchInlineSnapshot(
      `"0d85f2003fcfcb0c"`,
    );
  });

  test("bad parameters are refused by name", () => {
    const options = { field: galoisField(16), length: 5, folding: 3, dimension: 4 };
    expect(() => foldedReedSolomon({ ...options, length: 4, folding: 4 })).toThrow(/16 non-zero points/);
    expect(() => foldedReedSolomon({ ...options, dimension: 16 })).toThrow(/dimension/);
    const code = foldedReedSolomon(options);
    expect(() => code.fill(new Uint8Array(15), [2, 2])).toThrow(/2 different positions/);
    expect(() => code.fill(new Uint8Array(15), [2, 5])).toThrow(/position/);
    expect(() => foldedRecoverer(code, { errors: 3 })).toThrow(/at most 2 errors, not 3/);
    expect(() => foldedRecoverer(code, { inputListSize: 9 })).toThrow(/no radius/);
  });
});

describe("its list recoverer", () => {
  test.each([
    [37, 9, 4, 2, 1],
    [19, 6, 3, 3, 1],
    [16, 5, 3, 3, 1],
    [64, 7, 9, 2, 2],
    [49, 8, 6, 2, 3],
    [17, 16, 1, 3, 1],
  ])(
    "GF(%i), N = %i, m = %i, k = %i, lists of %i: equals brute force",
    (order, length, folding, dimension, inputListSize) => {
      const code = foldedReedSolomon({ field: galoisField(order), length, folding, dimension });
      const random = seededRandom(order);
      const recoverer = foldedRecoverer(code, { inputListSize });
      const most = foldedBounds(code, { inputListSize }).errors;
      const reference = bruteForce(code, { errors: most, inputListSize });
      const sizes = new Set();
      for (let trial = 0; trial < 40; trial++) {
        const lists = mixedLists(code, random, inputListSize);
        const truth = reference.recover(lists);
        expect(recoverer.recover(lists)).toEqual(truth);
        expect(truth.codewords.length).toBeLessThanOrEqual(recoverer.guarantee.listSize);
        sizes.add(truth.codewords.length);
      }
      expect(sizes.size).toBeGreaterThan(1);
    },
  );

  const field = galoisField(65536);
  const random = seededRandom(5);
  const codeword = (code) => code.encode(random.vector(field, code.dimension));

  test.each([
    [81, 648, 21],
    [90, 1440, 13],
  ])("with 32 symbols folded by %i and dimension %i, corrects %i errors", (folding, dimension, errors) => {
    const code = foldedReedSolomon({ field, length: 32, folding, dimension });
    const recoverer = foldedRecoverer(code);
    expect(recoverer.errors).toBe(errors);
    expect(errors / 32).toBeGreaterThan(1 - Math.sqrt(dimension / (32 * folding)));
    const sent = codeword(code);
    const decode = (count) =>
      recoverer.recover(wordLists(code, exactChannel({ errors: count })(code, sent, random).word));
    expect(decode(errors)).toEqual({ codewords: [sent], complete: true });
    expect(decode(errors + 1)).toEqual({ codewords: [], complete: true });
  });

  test("returns every word of a mixture, and of lists, nearest first", () => {
    const code = foldedReedSolomon({ field, length: 32, folding: 24, dimension: 48 });
    const words = [0, 1, 2, 3].map(() => codeword(code));
    const others = [8, 7, 6].map((count, i) => ({ word: words[i + 1], count }));
    const { word } = mixtureChannel({ others, errors: 1 })(code, words[0], random);
    expect(foldedRecoverer(code, { errors: 26 }).recover(wordLists(code, word)).codewords).toEqual(words);

    const entries = Array.from({ length: 32 }, (_, i) =>
      words
        .slice(0, 3)
        .filter((_, j) => i >= 4 * j)
        .map((w) => symbolAt(code, w, i)),
    );
    const lists = listsOf(code, entries);
    expect(foldedRecoverer(code, { errors: 8, inputListSize: 3 }).recover(lists)).toEqual({
      codewords: words.slice(0, 3),
      complete: true,
    });
    expect(foldedRecoverer(code, { errors: 8, inputListSize: 2 }).recover(lists)).toEqual({
      codewords: words.slice(0, 2),
      complete: false,
    });
  });

  test("told of erasures, it reaches further where they are, and claims no more where they are not", () => {
    const code = foldedReedSolomon({ field, length: 16, folding: 8, dimension: 32 });
    const [plain, told] = [foldedRecoverer(code), foldedRecoverer(code, { erasures: 8 })];
    expect(told.errors).toBeGreaterThan(plain.errors);
    expect(told.guarantee).toEqual(plain.guarantee);
    const sent = codeword(code);
    const { word, erasures } = exactChannel({ errors: told.errors - 8, erasures: 8 })(code, sent, random);
    expect(told.recover(wordLists(code, word, erasures))).toEqual({ codewords: [sent], complete: true });
    expect(told.recover(wordLists(code, sent))).toEqual({ codewords: [sent], complete: false });
  });
});
