import { describe, expect, it } from "vitest";
import { galoisField, interpolationMatrix } from "../src/index.js";
import { distinctPoints, randomArray, seeded } from "./support.js";

const FIELDS = [...Array.from({ length: 16 }, (_, i) => [2 ** (i + 1)]), [256, 0x11b], [65536, 0x1100b]];

/**
 * Runs a scenario on each kernel with the same seeded operands, and compares its result and every array that
 * it made, the margins and gaps around the operands included.
 */
function expectSame(order, modulus, seed, scenario) {
  const [plain, simd] = ["plain", "simd"].map((name) => {
    const field = galoisField(order, { modulus, kernel: name });
    expect(field.kernel.name).toBe(name);
    const random = seeded(seed);
    return field.kernel.withScratch((allocate) => {
      const arrays = [];
      function vector(length) {
        const before = random(19);
        const array = (random(3) === 0 ? allocate : field.vector)(before + length + random(40));
        for (let i = 0; i < array.length; i++) array[i] = random(order);
        arrays.push(array);
        return array.subarray(before, before + length);
      }
      function matrix(rows, columns, gap = [0, 0, 1 + random(20), 1100][random(4)]) {
        const stride = columns + gap;
        const data = vector(rows === 0 ? 0 : (rows - 1) * stride + columns);
        return gap === 0 ? { rows, columns, data } : { rows, columns, data, stride };
      }
      const size = () => random([4, 20, 70, 140][random(4)]);
      const result = scenario({ field, kernel: field.kernel, random, vector, matrix, size });
      const bytes = arrays.map((array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength));
      return { result, bytes: Buffer.concat(bytes) };
    });
  });
  expect(simd.result, `seed ${seed}`).toEqual(plain.result);
  expect(simd.bytes.equals(plain.bytes), `seed ${seed}`).toBe(true);
}

const rowOf = ({ data, columns, stride = columns }, i) => data.subarray(i * stride, i * stride + columns);

const SCENARIOS = {
  addScaled({ field, kernel, random, vector, size }) {
    const length = size() * (1 + random(3));
    for (const scalar of [0, 1, random(field.order)])
      kernel.addScaled(vector(length), vector(length), scalar);
  },
  scaleRows({ kernel, vector, matrix, size }) {
    const rows = size();
    kernel.scaleRows(matrix(rows, size()), vector(rows));
  },
  multiplyAdd({ kernel, random, matrix, size }) {
    const [rows, inner, columns] = [size(), size(), size()];
    const left = matrix(rows, inner);
    if (rows > 0) rowOf(left, random(rows)).fill(0);
    kernel.multiplyAdd(matrix(rows, columns), left, matrix(inner, columns));
  },
  transpose({ kernel, matrix, size }) {
    const [rows, columns] = [size(), size()];
    kernel.transpose(matrix(columns, rows), matrix(rows, columns));
  },
  eliminate: ({ kernel, random, matrix, size }) => kernel.eliminate(matrix(size(), size()), random(2) === 0),
  "eliminate with dependent rows and columns"({ kernel, random, matrix, size }) {
    const target = matrix(size(), 1 + size());
    const factor = matrix(size(), target.columns);
    const repeats = randomArray(random, target.columns, 4);
    for (let i = 0; i < factor.rows; i++) {
      const row = rowOf(factor, i).fill(0, 0, random(target.columns));
      repeats.forEach((repeat, j) => repeat === 0 && row.copyWithin(j, j >> 1, (j >> 1) + 1));
    }
    for (let i = 0; i < target.rows; i++) rowOf(target, i).fill(0);
    const mixer = matrix(target.rows, factor.rows);
    for (let i = 0; i < mixer.rows; i++) rowOf(mixer, i).fill(0, random(factor.rows + 1));
    kernel.multiplyAdd(target, mixer, factor);
    return kernel.eliminate(target, random(2) === 0);
  },
  "eliminate after appending rows"({ kernel, matrix, size }) {
    const target = matrix(size(), size());
    return [3, 2, 1].map((part) =>
      kernel.eliminate({ ...target, rows: Math.floor(target.rows / part) }, false),
    );
  },
  interpolationMatrix({ field, random, size }) {
    const from = distinctPoints(random, Math.min(field.order, size()), field.order);
    return interpolationMatrix(field, from, randomArray(random, size(), field.order)).data.join();
  },
};

describe("the SIMD kernel equals the plain one", () => {
  it.each(Object.keys(SCENARIOS))("%s, at any offset, stride and length", (name) => {
    FIELDS.forEach(([order, modulus], index) => {
      const trials = order === 256 ? 30 : 6;
      for (let i = 0; i < trials; i++) expectSame(order, modulus, 100 * index + i, SCENARIOS[name]);
    });
  });

  it.each([256, 65536])("on operands that go through in tiles, over GF(%i)", (order) => {
    expectSame(order, undefined, 1, ({ field, kernel, vector }) => {
      // Copies are ordinary arrays, never lent ones.
      const pool = vector(700_001);
      const targets = [];
      const source = (rows, columns) => ({ rows, columns, data: pool.slice(1, 1 + rows * columns) });
      const target = (rows, columns) => targets[targets.push({ rows, columns, data: pool.slice() }) - 1];
      kernel.addScaled(target(1, 1).data.subarray(1), source(1, 700_000).data, 7);
      for (const [rows, columns] of [
        [1, 700_000],
        [700_000, 1],
        [701, 997],
      ]) {
        kernel.scaleRows(target(rows, columns), source(1, rows).data);
        kernel.transpose(target(columns, rows), source(rows, columns));
      }
      for (const [rows, inner, columns] of [
        [3, 2, 200_003],
        [200_003, 2, 3],
        [2, 200_003, 3],
        [13, 301, 2001],
      ]) {
        kernel.multiplyAdd(target(rows, columns), source(rows, inner), source(inner, columns));
      }
      for (const { data } of targets) kernel.addScaled(pool, data, field.generator);
    });
  });

  it("on a matrix too large for the shared memory", () => {
    expectSame(65536, undefined, 2, ({ kernel, matrix }) => kernel.eliminate(matrix(3, 300_007, 5), true));
  });

  it("on every point of the field", () => {
    const points = Array.from({ length: 256 }, (_, i) => i);
    for (const count of [255, 256]) {
      expectSame(256, undefined, 3, ({ field }) =>
        interpolationMatrix(field, points.slice(-count), points).data.join(),
      );
    }
  });

  it("on windows of shared memory", () => {
    expectSame(256, undefined, 4, ({ kernel, matrix }) => {
      const target = matrix(20, 45, 3);
      const data = new Uint8Array(new SharedArrayBuffer(target.data.length));
      data.set(target.data);
      kernel.multiplyAdd({ ...target, data }, matrix(20, 9), matrix(9, 45));
      target.data.set(data);
    });
  });
});
