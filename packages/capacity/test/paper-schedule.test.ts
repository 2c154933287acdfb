import { paperSchedule } from "../src/index.js";
import { expect, test } from "vitest";

const constants = { kappa: 1.02, testing: 14, sampling: 3 };
const request = {
  order: 4,
  logLength: 6,
  distance: 0.5,
  radius: 0.25,
  logListSize: 2,
  planeRadius: 0.1,
  constants,
};

test("it equals the definitions, worked without logarithms where floating point still can", () => {
  const [n, delta, rho0, L0, unique, epsilon] = [64, 0.5, 0.25, 4, 0.1, 2 ** -8];
  const gamma = (t) => delta ** (2 * t) / 18 ** (Math.log(t) / Math.log(1.5));
  const eps = { 2: gamma(3) * gamma(4) * ((delta * unique) / 28) ** 2 * epsilon };
  const rho = { 2: rho0 * Math.min(delta / 8, unique / 2, 1.02 ** -8) };
  const eta = { 2: unique / (20 * L0) };
  const nu = { 2: delta / 8 };
  const m = { 2: 3 / (eta[2] * nu[2] ** 2) };
  for (const t of [3, 4]) {
    eps[t] = (28 * eps[t - 1]) / (gamma(t) * delta * unique);
    rho[t] = eps[t - 1] * rho[t - 1];
    eta[t] = eps[t - 1] / (10 * L0);
    nu[t] = Math.min(eps[t - 1], delta / 4);
    m[t] = (3 * L0) / (eps[t - 1] * nu[t] ** 2);
  }
  const queries = { 2: n * n, 3: n * m[2] * m[3] * (n + 3), 4: n * m[2] * m[3] * m[4] * (n + 4) };
  const log = (value) => expect.closeTo(Math.log2(value), 9);

  expect(paperSchedule({ ...request, logApproximation: -8 })).toEqual(
    [2, 3, 4].map((t) => ({
      order: t,
      logRobustness: log(gamma(t)),
      logApproximation: log(eps[t]),
      logRadius: log(rho[t]),
      logFailure: log(eta[t]),
      logAccuracy: log(nu[t]),
      logSampleSize: log(m[t]),
      seedBits: log(n / nu[t]),
      logQueries: log(queries[t]),
      logLogListSize: log(Math.log2(L0 ** (1.02 ** (t ** 3) * Math.log2(L0) ** t))),
    })),
  );
  expect(eps[4]).toBeCloseTo(epsilon, 12);
});

test("it stays finite where the quantities themselves cannot be written", () => {
  const levels = paperSchedule({
    ...request,
    order: 100,
    logListSize: 1e200,
    constants: { ...constants, kappa: 1e6 },
  });
  expect(levels.flatMap(Object.values).every(Number.isFinite)).toBe(true);
  expect(levels.at(-1).logLogListSize).toBeGreaterThan(1e7);
});

test("it refuses what the theorem excludes", () => {
  expect(() => paperSchedule({ ...request, logApproximation: -6 })).toThrow(/eps_requirement/);
  expect(() => paperSchedule({ ...request, planeRadius: 0.125 })).toThrow(/planeRadius/);
  expect(() => paperSchedule({ ...request, constants: { ...constants, testing: 13 } })).toThrow(
    /at least 14/,
  );
  expect(() => paperSchedule({ ...request, distance: NaN })).toThrow(/distance/);
});
