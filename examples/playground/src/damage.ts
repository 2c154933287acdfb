import { seededRandom } from "@dallr/core";

/** The fate of a symbol: left alone, overwritten with noise, or replaced by the second picture's. */
export type Fate = typeof INTACT | typeof NOISE | typeof SECOND;
export const INTACT = 0;
export const NOISE = 1;
export const SECOND = 2;

export function count(values: Uint8Array, wanted: number): number {
  return values.reduce((sum, value) => sum + Number(value === wanted), 0);
}

/**
 * Changes as few symbols as it takes for `total` of them to have this fate, so that what was painted stays.
 * Intact symbols are taken before those with the other kind of damage.
 */
export function setTotal(fates: Uint8Array, fate: Fate, total: number, seed: number): void {
  const order = seededRandom(seed).sample(fates.length, fates.length);
  const change = (from: Fate, to: Fate, most: number): void => {
    const chosen = order.filter((symbol) => fates[symbol] === from).slice(0, Math.max(0, most));
    for (const symbol of chosen) fates[symbol] = to;
  };
  change(INTACT, fate, total - count(fates, fate));
  change(fate === NOISE ? SECOND : NOISE, fate, total - count(fates, fate));
  order.reverse();
  change(fate, INTACT, count(fates, fate) - total);
}

/** Moves the damage to other symbols, keeping its amount. */
export function scatter(fates: Uint8Array, seed: number): void {
  fates.set(
    seededRandom(seed)
      .sample(fates.length, fates.length)
      .map((symbol) => fates[symbol]),
  );
}
