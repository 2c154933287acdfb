import { errorsWithin } from "@dallr/core";

/** Damage is counted in steps of 1/200 of the symbols. */
export const STEPS = 200;

export const shareOf = (step: number): number => step / STEPS;

/** The symbols damaged at a step, rounded down so that a share is never exceeded. */
export const symbolsAt = (step: number, symbols: number): number => errorsWithin(shareOf(step), symbols);

/** Whether the message came back from so many steps of damage. */
export type Trial = (step: number, seed: number) => boolean;

/**
 * A step at which all the trials succeed, while one was seen to fail at the next. The first seed gallops from
 * `estimate` and bisects, and each failure of another seed then takes a step off.
 */
export function largestSurvived(trial: Trial, estimate: number, trials: number): number {
  let [low, high] = [-1, STEPS + 1];
  for (let stride = 1, next = estimate; high - low > 1; stride *= 2) {
    if (trial(next, 0)) low = next;
    else high = next;
    if (low < 0) next = Math.max(0, high - stride);
    else next = high > STEPS ? Math.min(STEPS, low + stride) : (low + high) >> 1;
  }
  for (let seed = 1 % trials, passed = 1; passed < trials && low >= 0;) {
    if (trial(low, seed)) [seed, passed] = [(seed + 1) % trials, passed + 1];
    else [low, passed] = [low - 1, 0];
  }
  if (low < 0) throw new Error("an undamaged word was not recovered");
  return low;
}
