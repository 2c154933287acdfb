import { foldedRecoverer, foldedReedSolomon } from "@dallr/base-codes";
import { errorsWithin, exactChannel, mixtureChannel, seededRandom, wordLists } from "@dallr/core";
import { completeGraph } from "@dallr/expanders";
import { galoisField } from "@dallr/galois-fields";
import { tensorDecoder } from "@dallr/tensor";
import { ael, globalToLocal, localToGlobal } from "@dallr/transforms";
import { expect, test } from "vitest";

const field = galoisField(256);
const random = seededRandom(3);
const codeword = (code) => code.encode(random.vector(field, code.dimension));

test("folded Reed-Solomon is an inner code of AEL, which keeps its radius beyond Johnson's", () => {
  const inner = foldedRecoverer(foldedReedSolomon({ field, length: 8, folding: 31, dimension: 31 }));
  const outerCode = foldedReedSolomon({ field, length: 8, folding: 31, dimension: 62 });
  const outer = globalToLocal(foldedRecoverer(outerCode, { inputListSize: inner.guarantee.listSize }));
  const decoder = ael({ outer, inner, graph: completeGraph(8) });
  const { code } = decoder;
  expect(inner.errors / 8).toBeGreaterThan(1 - Math.sqrt(1 / 8));
  expect(decoder.guarantee.radius).toBe(inner.guarantee.radius);
  const { recover } = localToGlobal(decoder);

  const [sent, other] = [codeword(code), codeword(code)];
  const { word } = exactChannel({ errors: inner.errors })(code, sent, random);
  expect(recover(wordLists(code, word)).codewords).toEqual([sent]);
  const mixture = mixtureChannel({ others: [{ word: other, count: 2 }], errors: 3 })(code, sent, random);
  expect(recover(wordLists(code, mixture.word)).codewords).toEqual([sent, other]);
});

test("folded Reed-Solomon is a base code of the tensor decoder", () => {
  const base = foldedRecoverer(foldedReedSolomon({ field, length: 12, folding: 4, dimension: 16 }));
  const decoder = tensorDecoder(base, { order: 2 });
  const { code, guarantee } = decoder;
  const proven = errorsWithin(guarantee.radius, code.length);
  expect(proven).toBeGreaterThan(0);
  const sent = codeword(code);
  expect(sent.some((value) => value !== 0)).toBe(true);
  const { recover } = localToGlobal(decoder, { errors: 24 });
  for (const errors of [proven, 20]) {
    const { word } = exactChannel({ errors })(code, sent, random);
    expect(recover(wordLists(code, word)).codewords).toEqual([sent]);
  }
});
