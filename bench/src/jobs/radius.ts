// Finds the radius of one code against one kind of damage, by decoding.
import type { Plan, PracticalParameters } from "@dallr/capacity";
import { range, seededRandom } from "@dallr/core";
import { attacksWith } from "../radius/aims.js";
import { largestSurvived, shareOf, symbolsAt, STEPS, type Trial } from "../radius/search.js";
import { plannedPipeline, testbed } from "../radius/testbed.js";
import { focused, noise, weaponsAgainst } from "../radius/weapons.js";

export type Pattern = "random" | "burst" | "mixture" | "aimed";

export interface RadiusRequest {
  readonly pattern: Pattern;
  readonly rate: number;
  readonly encodedBytes: number;
  readonly trials: number;
  /** The changes tried on each aim. */
  readonly steps: number;
}

export interface RadiusAnswer {
  readonly plan: Plan<PracticalParameters>;
  readonly radius: number;
  /** One step more, at which a decode was seen to fail. */
  readonly failsAt: number;
  readonly attack?: string;
  /** The radius, in one trial, against the best attack that only overwrites symbols with noise. */
  readonly withNoise?: number;
}

const { pattern, rate, encodedBytes, trials, steps } = JSON.parse(process.argv[2]) as RadiusRequest;
const pipeline = plannedPipeline(rate, encodedBytes);
const { plan } = pipeline;
const { symbols, symbolBytes } = plan;
const { survives, encodingOf } = testbed(pipeline);

function unaimed(): { step: number } {
  const other = pattern === "mixture" ? encodingOf(1) : undefined;
  const trial: Trial = (step, seed) => {
    const [random, count] = [seededRandom(seed), symbolsAt(step, symbols)];
    const positions =
      pattern === "burst" ? range(count, random.below(symbols - count + 1)) : random.sample(symbols, count);
    if (!other) return survives(positions, noise(seed));
    return survives(positions, (symbol, at) =>
      symbol.set(other.subarray(at * symbolBytes, (at + 1) * symbolBytes)),
    );
  };
  return { step: largestSurvived(trial, Math.round(plan.expectedRadius * STEPS), trials) };
}

function aimed(): { step: number; attack: string; withNoise: number } {
  const { side } = plan.parameters;
  let best: { step: number; attack: string; trial: Trial } | undefined;
  let withNoise = 0;
  for (const weapon of weaponsAgainst(pipeline)) {
    for (const { name, order, cost } of attacksWith(weapon, pipeline, steps)) {
      // The graph looks the same from every block, so each trial moves the aim to other rows.
      const trial: Trial = (step, seed) => {
        const positions = order.slice(0, symbolsAt(step, symbols)).map((at) => at ^ ((seed % side) * side));
        return survives(
          positions,
          weapon.strike === noise ? noise(seed) : focused(pipeline, weapon, positions, seed),
        );
      };
      const start = Math.min(Math.ceil((cost / symbols) * STEPS), best?.step ?? STEPS);
      const failure = best ? [...new Set([start, best.step])].find((step) => !trial(step, 0)) : start;
      if (failure !== undefined) best = { step: largestSurvived(trial, failure, 1), attack: name, trial };
    }
    if (weapon.strike === noise) withNoise = shareOf(best?.step ?? 0);
  }
  if (!best) throw new Error("no aim defeats the outer decoder");
  return { step: largestSurvived(best.trial, best.step, trials), attack: best.attack, withNoise };
}

const { step, ...details } = pattern === "aimed" ? aimed() : unaimed();
const answer: RadiusAnswer = { plan, radius: shareOf(step), failsAt: shareOf(step + 1), ...details };
console.log(JSON.stringify(answer));
