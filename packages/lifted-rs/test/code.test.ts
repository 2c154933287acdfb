import { createHash } from "node:crypto";
import { allCodewords, range, seededRandom } from "@dallr/core";
import { galoisField } from "@dallr/galois-fields";
import { liftedDimension, liftedReedSolomon } from "../src/index.js";
import { describe, expect, it } from "vitest";

/** The defining checks, written from the definition: Σ t^k · f(a + t·b) = 0 on every line. */
function definingChecks({ field, order, variables, length, degree, maxExponent, points }) {
  const pointOf = (position) =>
    Array.from({ length: variables }, (_, j) => points[Math.floor(position / order ** j) % order]);
  const positionOf = (point) => point.reduce((sum, x, j) => sum + points.indexOf(x) * order ** j, 0);
  const checks = [];
  for (const b of Array.from(range(length), pointOf)) {
    const lead = b.findIndex((x) => x !== 0);
    if (b[lead] !== 1) continue;
    const highest = b.filter((x) => x !== 0).length === 1 ? Math.min(degree, maxExponent) : degree;
    for (const a of Array.from(range(length), pointOf).filter((point) => point[lead] === 0)) {
      const line = Array.from(points, (t) => positionOf(a.map((x, j) => x ^ field.mul(t, b[j]))));
      for (let k = 0; k < order - 1 - highest; k++) {
        const check = field.vector(length);
        line.forEach((position, i) => (check[position] = k === 0 ? 1 : field.pow(points[i], k)));
        checks.push(check);
      }
    }
  }
  const data = field.vector(checks.length * length);
  checks.forEach((check, i) => data.set(check, i * length));
  return { rows: checks.length, columns: length, data };
}

function passes({ field, length, width }, checks, word) {
  const sums = { rows: checks.rows, columns: width, data: field.vector(checks.rows * width) };
  field.kernel.multiplyAdd(sums, checks, { rows: length, columns: width, data: word });
  return sums.data.every((sum) => sum === 0);
}

describe("liftedReedSolomon", () => {
  it.each([
    [8, 8, 1, 5, 7],
    [4, 4, 2, 2, 3],
    [8, 8, 2, 6, 7],
    [8, 8, 2, 0, 7],
    [16, 16, 2, 14, 13],
    [16, 16, 2, 12, 15],
    [16, 16, 2, 15, 11],
    [16, 16, 2, 15, 15],
    [256, 16, 2, 13, 12],
    [4096, 8, 2, 6, 5],
    [4, 4, 3, 2, 3],
    [8, 8, 3, 6, 5],
    [4, 4, 4, 2, 2],
    [16, 4, 4, 3, 2],
  ])("over GF(%i) with q = %i, m = %i, degree %i, exponents ≤ %i is the code of its definition", (...row) => {
    const [size, order, variables, degree, maxExponent] = row;
    const field = galoisField(size);
    const code = liftedReedSolomon({ field, order, variables, degree, maxExponent, width: 3 });
    const random = seededRandom(size + degree);
    const message = random.vector(field, code.dimension);
    const word = code.encode(message);
    const checks = definingChecks(code);
    expect(passes(code, checks, word)).toBe(true);
    expect(code.dimension / 3).toBe(code.length - field.kernel.eliminate(checks, false).length);
    expect(code.unencode(word)).toEqual(message);
    expect(code.informationSet.every((p, i, all) => i === 0 || all[i - 1] < p)).toBe(true);
    expect(Array.from(code.informationSet, (p) => word[3 * p])).toEqual([
      ...message.filter((_, i) => i % 3 === 0),
    ]);
    expect(code.contains(word)).toBe(true);

    const parity = code.parityCheck();
    expect(passes(code, parity, word)).toBe(true);
    expect(field.kernel.eliminate(parity, false).length).toBe(code.length - code.dimension / 3);
    word[random.below(word.length)] ^= 1;
    expect(code.contains(word)).toBe(code.distance === 1);
  });

  it("offers its 729 checks at q = 64 over GF(2^12)", () => {
    const field = galoisField(4096);
    const code = liftedReedSolomon({ field, order: 64, variables: 2, degree: 62 });
    const checks = code.parityCheck();
    expect(checks.rows).toBe(729);
    const word = code.encode(seededRandom(2).vector(field, code.dimension));
    expect(passes(code, checks, word)).toBe(true);
    expect(passes(code, checks, word.with(70, word[70] ^ 1))).toBe(false);
  });

  it("has the dimensions of the Euclidean-geometry codes when lines have one check", () => {
    for (let s = 2; s <= 8; s++) {
      expect(liftedDimension({ order: 2 ** s, variables: 2, degree: 2 ** s - 2 })).toBe(4 ** s - 3 ** s);
    }
    expect(liftedDimension({ order: 256, variables: 2, degree: 251 })).toBe(51688);
    expect(liftedDimension({ order: 16, variables: 3, degree: 13 })).toBe(854);
  });

  it.each([
    [2, 2, 3],
    [2, 1, 3],
    [2, 3, 1],
    [3, 1, 3],
  ])("states a true distance for m = %i, degree %i, exponents ≤ %i", (variables, degree, maxExponent) => {
    const code = liftedReedSolomon({ field: galoisField(4), variables, degree, maxExponent });
    const weights = allCodewords(code).map((word) => word.filter((x) => x !== 0).length);
    expect(Math.min(...weights.slice(1))).toBeGreaterThanOrEqual(code.distance);
  });

  it("encodes any number of lanes in place, each lane alone, whatever the check positions held", () => {
    const field = galoisField(16);
    const code = liftedReedSolomon({ field, variables: 2, degree: 14, maxExponent: 13 });
    const lanes = 600;
    const word = seededRandom(1).vector(field, code.length * lanes);
    const lane = (index) => word.filter((_, i) => i % lanes === index);
    const expected = [0, 511, 512, 599].map((index) => code.encode(code.unencode(lane(index))));
    code.encodeInPlace(word);
    expect([0, 511, 512, 599].map(lane)).toEqual(expected);
  });

  it.each([
    [256, 2, 254, 247, "4eb2144d4871bd6ee62e0985"],
    [32, 3, 30, 28, "3d25727560363f5ba9cea430"],
    [64, 2, 61, 63, "4f265ec01fa4b84d58cc819c"],
  ])(
    "keeps its stored format at q = %i, m = %i, on both kernels",
    (order, variables, degree, maxExponent, digest) => {
      for (const field of [galoisField(order), galoisField(order, { kernel: "plain" })]) {
        const code = liftedReedSolomon({ field, variables, degree, maxExponent, width: 2 });
        const word = code.encode(seededRandom(7).vector(field, code.dimension));
        expect(createHash("sha256").update(word).digest("hex").slice(0, 24)).toBe(digest);
      }
    },
  );

  it("refuses what it cannot build or encode, naming the cause", () => {
    const field = galoisField(16);
    const build = (options) => () => liftedReedSolomon({ field, variables: 2, degree: 14, ...options });
    expect(build({ degree: 16 })).toThrow(/degree/);
    expect(build({ maxExponent: -1 })).toThrow(/maxExponent/);
    expect(build({ width: 0 })).toThrow(/width/);
    expect(build({ variables: 7 })).toThrow(expect.objectContaining({ code: "too-large" }));
    expect(build({ field: galoisField(17) })).toThrow(/power of two/);
    expect(build({ order: 8, degree: 6 })).toThrow(/does not contain GF\(8\)/);
    const code = build({})();
    expect(() => code.encode([1])).toThrow(expect.objectContaining({ code: "wrong-length" }));
    expect(() => code.encodeInPlace(new Uint8Array(300))).toThrow(/multiple/);
    expect(() => code.encodeInPlace(new Uint16Array(256))).toThrow(/vector type/);
    const outside = new Uint8Array(256).fill(16);
    expect(() => code.encodeInPlace(outside)).toThrow(expect.objectContaining({ code: "out-of-range" }));
    expect(outside).toEqual(new Uint8Array(256).fill(16));
    expect(() => build({ field: galoisField(256), degree: 254 })().parityCheck()).toThrow(/limit/);
  });
});
