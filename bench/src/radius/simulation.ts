import { practicalPipeline } from "@dallr/capacity";
import { boundedCache, listsOf, listsOracle, range, readAll } from "@dallr/core";
import { xorExpander } from "@dallr/expanders";
import { MIB } from "../samples.js";
import { blockDamage } from "./cover.js";
import { innerRecoverer, type Practical } from "./testbed.js";
import type { Weapon } from "./weapons.js";

/**
 * Whether the code survives a weapon at these symbols, without decoding any block: one is taken as lost exactly
 * when it is struck more often than it tolerates. The real outer decoder then runs on a narrow word of zeros.
 */
export function simulation(pipeline: Practical, weapon: Weapon): (symbols: readonly number[]) => boolean {
  const { plan } = pipeline;
  const { outer } = practicalPipeline({
    ...plan.parameters,
    innerDimension: 8,
    innerWidth: 1,
    innerChecks: 0,
  });
  const { length, width } = outer.code;
  const graph = xorExpander({ vertices: length, degree: plan.parameters.degree });
  const { errors } = innerRecoverer(pipeline);
  const right = new Uint8Array(width);
  const wrong = right.with(0, 1);
  return (symbols) => {
    const hits = blockDamage(graph, symbols, weapon.edges);
    const listAt = (block: number): Uint8Array[] => {
      if (hits[block] <= weapon.tolerated) return [right];
      if (!weapon.misleads) return [];
      return hits[block] <= errors ? [wrong, right] : [wrong];
    };
    const input = listsOracle(outer.code, listsOf(outer.code, Array.from(range(length), listAt)));
    const context = { cache: boundedCache(128 * MIB) };
    return outer
      .preprocess(input, context)
      .some((found) => !weapon.misleads || !readAll(outer.open(found, input, context)).symbols.some(Boolean));
  };
}
