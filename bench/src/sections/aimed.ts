import type { AimedAnswer, AimedRequest } from "../jobs/aimed.js";
import { job, onAllCores } from "../processes.js";
import { MIB } from "../samples.js";
import type { Section } from "../section.js";

export const aimed: Section = {
  name: "aimed",
  title: "Larger grids at rate 1/4, simulated on lost positions",
  async run(settings) {
    const sizes = settings.quick ? [16] : [1024, 64];
    const effort = settings.quick ? { trials: 2, steps: 10 } : { trials: 20, steps: 60 };
    const requests = sizes.map((size): AimedRequest => ({
      rate: 1 / 4,
      encodedBytes: size * MIB,
      ...effort,
    }));
    const answers = await onAllCores(requests, (request) => job<AimedAnswer>(settings, "aimed", request));
    const lines = answers.toReversed().flatMap(({ answer: { plan, random, attacks } }) => {
      const line = (damage: string, share: number) => [
        plan.symbols.toLocaleString("en-US"),
        ...[plan.provenRadius, plan.expectedRadius].map((radius) => radius.toFixed(3)),
        damage,
        share.toFixed(3),
      ];
      return [line("random", random), ...attacks.map(({ name, radius }) => line(name, radius))];
    });
    return { rows: [], tables: [[["N", "Proven", "Expected", "Damage", "Simulated radius"], ...lines]] };
  },
};
