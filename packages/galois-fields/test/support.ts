import { expect } from "vitest";

/** A seeded source of integers below a bound. */
export function seeded(seed) {
  let state = seed;
  return (bound) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) % bound;
  };
}

export const randomArray = (random, length, bound) => Array.from({ length }, () => random(bound));

export function distinctPoints(random, count, order) {
  const points = new Set();
  while (points.size < count) points.add(random(order));
  return [...points];
}

export function expectRefusal(action, code, message) {
  expect(action).toThrow(
    expect.objectContaining({ name: "DallrError", code, message: expect.stringMatching(message) }),
  );
}
