import { guruswamiSudan, reedSolomon, uniqueDecoder } from "@dallr/base-codes";
import { composedCorrector } from "../src/index.js";
import {
  boundedCache,
  bruteForce,
  codeFromChecks,
  errorsWithin,
  meter,
  range,
  readAll,
  seededRandom,
  wordOracle,
} from "@dallr/core";
import { balancedSampler } from "@dallr/expanders";
import { galoisField } from "@dallr/galois-fields";
import { liftedCorrector, liftedReedSolomon } from "@dallr/lifted-rs";
import { concatenate, globalToLocal, localToGlobal } from "@dallr/transforms";
import { describe, expect, it } from "vitest";

const rs = (field, length, dimension) => uniqueDecoder(reedSolomon({ field, length, dimension }));

/** Damages the proven radius's worth: at random, in a burst, and just enough in each of many final blocks. */
function expectCorrection(corrector, final, targets = [...range(64)]) {
  const { code, guarantee } = corrector;
  const random = seededRandom(3);
  const word = code.encode(random.vector(code.field, code.dimension));
  const errors = errorsWithin(guarantee.radius, code.length);
  const each = errorsWithin(final.guarantee.radius, final.code.length) + 1;
  const aimed = range(errors).map((i) => targets[Math.floor(i / each)] * final.code.length + (i % each));
  for (const positions of [random.sample(code.length, errors), range(errors), aimed]) {
    const received = word.slice();
    for (const position of positions) received[position] ^= 1 + random.below(code.field.order - 1);
    const input = meter(wordOracle(code, received));
    const context = { cache: boundedCache(2 ** 25) };
    const descriptors = corrector.preprocess(input, context);
    expect(descriptors).toHaveLength(1);
    expect(readAll(corrector.open(descriptors[0], input, context)).symbols).toEqual(word);
    input.reset();
    expect(corrector.open(descriptors[0], input).read([positions[0]]).symbols[0]).toBe(word[positions[0]]);
    expect(input.distinct).toBeLessThanOrEqual(guarantee.queries);
  }
}

describe("composedCorrector", () => {
  it("proves a larger radius than the lifted code inside it", () => {
    const field = galoisField(64);
    const lifted = liftedReedSolomon({ field, variables: 2, degree: 62 });
    const outer = liftedCorrector(lifted, { method: "plurality" });
    const corrector = composedCorrector({ outer, inner: rs(field, 40, 16), final: rs(field, 64, 40) });
    expect(corrector.code).toMatchObject({ length: 256 * 64, width: 1, dimension: lifted.dimension });
    expect(corrector.guarantee.radius).toBeGreaterThan(outer.guarantee.radius);
  });

  it("meets its radius when the damage is aimed through the graph, so that inner blocks are lost", () => {
    const field = galoisField(16);
    const lifted = liftedReedSolomon({ field, variables: 2, degree: 9 });
    const outer = liftedCorrector(lifted, { method: "plurality" });
    const graph = balancedSampler({ vertices: 64, degree: 12 });
    const final = rs(field, 16, 12);
    const corrector = composedCorrector({ outer, inner: rs(field, 12, 4), final, graph });
    const neighbours = new Set(range(24).map((edge) => graph.right(Math.floor(edge / 5), edge % 5)));
    // Five lost symbols, of three errors each, are one too many for a block.
    expect(errorsWithin(corrector.guarantee.radius, corrector.code.length)).toBeGreaterThanOrEqual(15);
    expectCorrection(corrector, final, [...neighbours]);
  });

  it("ends in a binary code when the final code is a concatenated one", () => {
    const field = galoisField(16);
    const data = Uint8Array.from(range(21), (i) => (((i % 7) + 1) >> Math.floor(i / 7)) & 1);
    const hamming = codeFromChecks(
      { field: galoisField(2), width: 1, length: 7 },
      { rows: 3, columns: 7, data },
      3,
    );
    const final = localToGlobal(
      concatenate({ outer: globalToLocal(rs(field, 12, 10)), inner: bruteForce(hamming, { errors: 1 }) }),
    );
    const outer = liftedCorrector(liftedReedSolomon({ field, variables: 2, degree: 13 }), {
      method: "plurality",
    });
    const corrector = composedCorrector({ outer, inner: rs(field, 9, 5), final });
    expect(corrector.code.field.order).toBe(2);
    expect(errorsWithin(corrector.guarantee.radius, corrector.code.length)).toBeGreaterThan(10);
    expectCorrection(corrector, final);
  });

  it("refuses parts that do not make a corrector", () => {
    const field = galoisField(16);
    const outer = liftedCorrector(liftedReedSolomon({ field, variables: 2, degree: 14 }));
    const listDecoder = guruswamiSudan(reedSolomon({ field, length: 16, dimension: 2 }), { errors: 10 });
    expect(() => composedCorrector({ outer, inner: listDecoder, final: rs(field, 16, 16) })).toThrow(
      /one word/,
    );
    expect(() => composedCorrector({ outer, inner: rs(field, 12, 4), final: rs(field, 12, 8) })).toThrow(
      /fit in/,
    );
  });
});
