// Estimates the radius of a code that is too large to decode hundreds of times. Only the outer decoder is run.
import type { Plan, PracticalParameters } from "@dallr/capacity";
import { seededRandom } from "@dallr/core";
import { attacksWith } from "../radius/aims.js";
import { largestSurvived, shareOf, STEPS, symbolsAt, type Trial } from "../radius/search.js";
import { simulation } from "../radius/simulation.js";
import { plannedPipeline } from "../radius/testbed.js";
import { weaponsAgainst } from "../radius/weapons.js";
import type { RadiusRequest } from "./radius.js";

export type AimedRequest = Omit<RadiusRequest, "pattern">;

export interface AimedAnswer {
  readonly plan: Plan<PracticalParameters>;
  readonly random: number;
  /** The best attack with each weapon. */
  readonly attacks: readonly { name: string; radius: number }[];
}

const { rate, encodedBytes, trials, steps } = JSON.parse(process.argv[2]) as AimedRequest;
const pipeline = plannedPipeline(rate, encodedBytes);
const { plan } = pipeline;
const weapons = weaponsAgainst(pipeline);

const survives = simulation(pipeline, weapons[0]);
const trial: Trial = (step, seed) =>
  survives(seededRandom(seed).sample(plan.symbols, symbolsAt(step, plan.symbols)));
const answer: AimedAnswer = {
  plan,
  random: shareOf(largestSurvived(trial, Math.round(plan.expectedRadius * STEPS), trials)),
  attacks: weapons.map((weapon) => {
    const [{ name, order, cost }] = attacksWith(weapon, pipeline, steps);
    const withstands = simulation(pipeline, weapon);
    const aimed: Trial = (step) => withstands(order.slice(0, symbolsAt(step, plan.symbols)));
    return { name, radius: shareOf(largestSurvived(aimed, Math.ceil((cost / plan.symbols) * STEPS), 1)) };
  }),
};
console.log(JSON.stringify(answer));
