import { practicalPipeline } from "@dallr/capacity";
import { boundedCache, range, readAll, wordOracle } from "@dallr/core";
import { xorExpander } from "@dallr/expanders";
import { MIB } from "../samples.js";
import { blockDamage } from "./cover.js";
import type { Practical } from "./testbed.js";
import type { Weapon } from "./weapons.js";

/**
 * Whether the code survives a weapon at these symbols, without decoding any block: one is taken as lost exactly
 * when it is struck more often than it tolerates. The real outer decoder then runs on a narrow word of zeros.
 */
export function simulation({ plan }: Practical, weapon: Weapon): (symbols: readonly number[]) => boolean {
  const { outer } = practicalPipeline({
    ...plan.parameters,
    innerDimension: 8,
    innerWidth: 1,
    innerChecks: 0,
  });
  const { length, width } = outer.code;
  const graph = xorExpander({ vertices: length, degree: plan.parameters.degree });
  return (symbols) => {
    const hits = blockDamage(graph, symbols, weapon.edges);
    const lost = range(length).filter((block) => hits[block] > weapon.tolerated);
    const word = new Uint8Array(length * width);
    for (const block of lost) word[block * width] = 1;
    const input = wordOracle(outer.code, word, weapon.misleads ? [] : lost);
    const context = { cache: boundedCache(128 * MIB) };
    return outer
      .preprocess(input, context)
      .some((found) => !weapon.misleads || !readAll(outer.open(found, input, context)).symbols.some(Boolean));
  };
}
