import { seededRandom } from "@dallr/core";
import { sampler, stridedSampler } from "../src/index.js";
import { expect, test } from "vitest";

const indices = (count) => Array.from({ length: count }, (_, i) => i);
const allSamples = (source) => indices(source.seeds).map((seed) => source.sample(seed));

/** The share of all the seeds whose sample misjudges the mean of f by more than the stated accuracy. */
function failedShare({ population, accuracy }, samples, f) {
  const mean = (members) => members.reduce((sum, i) => sum + f(i), 0) / members.length;
  const truth = mean(indices(population));
  return (
    samples.filter((sample) => Math.abs(mean(sample) - truth) > accuracy + 1e-12).length / samples.length
  );
}

test.each([
  ["sampler 13", () => sampler({ population: 13, failure: 0.5, accuracy: 0.3 })],
  ["sampler 14", () => sampler({ population: 14, failure: 0.4, accuracy: 0.2 })],
  ["strided 12", () => stridedSampler({ population: 12, sampleSize: 4 })],
  ["strided 11", () => stridedSampler({ population: 11, sampleSize: 3 })],
])("%s meets its (η, ν) over all seeds for every Boolean function", (_, build) => {
  const source = build();
  const samples = allSamples(source);
  expect(source.sampleSize).toBeLessThan(source.population);
  const shares = indices(2 ** source.population).map((set) =>
    failedShare(source, samples, (i) => (set >> i) & 1),
  );
  expect(Math.max(...shares)).toBeLessThanOrEqual(source.failure);
});

test.each([
  [64, 0.25, 0.25],
  [257, 0.1, 0.2],
  [1000, 0.2, 0.1],
])("a (%i, %f, %f) sampler holds for functions aimed at it", (population, failure, accuracy) => {
  const source = sampler({ population, failure, accuracy });
  const samples = allSamples(source);
  expect(source.failure).toBeLessThanOrEqual(failure);
  expect(source.sampleSize).toBeLessThan(
    Math.min(0.7 * population, Math.log(population) / (2 * failure * accuracy ** 2)),
  );
  expect(samples.every((sample) => new Set(sample).size === source.sampleSize)).toBe(true);

  const random = seededRandom(population);
  const waves = indices(32).map((k) => (i) => Number(Math.cos((2 * Math.PI * k * i) / population) > 0));
  const unions = [1, 2, 3, 5].map((count) => {
    const union = new Set(random.sample(source.seeds, count).flatMap((seed) => samples[seed]));
    return (i) => Number(union.has(i));
  });
  const shares = [...waves, ...unions, (i) => i / population].map((f) => failedShare(source, samples, f));
  expect(Math.max(...shares)).toBeGreaterThan(0);
  expect(Math.max(...shares)).toBeLessThanOrEqual(source.failure);
});

test("a request that no smaller sample meets gets the whole population and one seed", () => {
  const source = sampler({ population: 200, failure: 0, accuracy: 0 });
  expect(allSamples(source)).toEqual([indices(200)]);
  expect(source.failure).toBe(0);
});

test("strided samples are disjoint and evenly spread", () => {
  expect(allSamples(stridedSampler({ population: 11, sampleSize: 3 }))).toEqual([
    [0, 3, 7],
    [1, 4, 8],
    [2, 5, 9],
  ]);
});

test("bad requests and seeds are refused by name", () => {
  expect(() => sampler({ population: 0, failure: 0.1, accuracy: 0.1 })).toThrow(/population/);
  expect(() => sampler({ population: 9, failure: NaN, accuracy: 0.1 })).toThrow(/failure/);
  expect(() => sampler({ population: 9, failure: 0.5, accuracy: 0.4 }).sample(9)).toThrow(/seed/);
  expect(() => stridedSampler({ population: 4, sampleSize: 5 })).toThrow(/sample size/);
  expect(() => stridedSampler({ population: 8, sampleSize: 4 }).sample(2)).toThrow(/seed/);
});
