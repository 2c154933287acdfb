import type { PracticalParameters } from "@dallr/capacity";
import { range, seededRandom } from "@dallr/core";
import { stridedSampler, xorExpander } from "@dallr/expanders";
import { cover } from "./cover.js";
import { simulation } from "./simulation.js";
import type { Practical } from "./testbed.js";
import type { Weapon } from "./weapons.js";

/** A family of sets of blocks. `draws` picks one, and sets grow with `size` until there are no more. */
interface Aim {
  readonly name: string;
  blocks(draws: readonly number[], size: number): number[] | undefined;
}

/** An aim and a weapon. */
export interface Attack {
  readonly name: string;
  /** All the symbols, in the order in which to damage them. */
  readonly order: number[];
  /** How many of them defeat the simulation. */
  readonly cost: number;
}

/** The first `count` sums of the vectors, which unit vectors follow if they run out. */
function span(vectors: readonly number[], count: number): number[] {
  const sums = [0];
  for (const vector of [...vectors, ...range(16).map((bit) => 1 << bit)]) {
    if (sums.length < count && !sums.includes(vector)) for (const sum of [...sums]) sums.push(sum ^ vector);
  }
  return sums.slice(0, count);
}

/** The graph adds vectors of bits, so the neighbourhoods of blocks overlap most where the blocks form a subspace. */
function aimsAt({ side, rowChecks }: PracticalParameters): Aim[] {
  const sides = [...range(side, 1)].filter((n) => n === rowChecks + 1 || (n & (n - 1)) === 0);
  const rows = (draws: readonly number[], count: number) =>
    span(
      draws.filter((_, i) => i % 2 === 0).map((draw) => Math.floor(draw / side)),
      count,
    );
  const columns = (draws: readonly number[], count: number) =>
    span(
      draws.filter((_, i) => i % 2 === 1).map((draw) => draw % side),
      count,
    );
  const box = (ys: number[], xs: number[]) => ys.flatMap((y) => xs.map((x) => y * side + x));
  // The tensor decoder's defaults: six seeds of three columns.
  const sampler = stridedSampler({ population: side, sampleSize: 3 });
  const sampled = [
    ...new Set([...range(Math.min(6, sampler.seeds))].flatMap((seed) => sampler.sample(seed))),
  ];
  return [
    {
      name: "the sampled columns",
      blocks: (draws, size) => (size < sides.length ? box(rows(draws, sides[size]), sampled) : undefined),
    },
    {
      name: "a box",
      blocks: (draws, size) =>
        size < 2 * sides.length - 1
          ? box(rows(draws, sides[size >> 1]), columns(draws, sides[(size + 1) >> 1]))
          : undefined,
    },
    {
      name: "a subspace",
      blocks: (draws, size) => (2 ** size < side * side ? span(draws, 2 ** size) : undefined),
    },
  ];
}

/** The cheapest attack found for each aim, cheapest first. Each climbs from its smallest set that defeats the code. */
export function attacksWith(weapon: Weapon, pipeline: Practical, steps: number): Attack[] {
  const { symbols, parameters } = pipeline.plan;
  const { side, degree } = parameters;
  const graph = xorExpander({ vertices: symbols, degree });
  const survives = simulation(pipeline, weapon);
  const random = seededRandom(9);
  const masks = [symbols - side, side - 1, symbols - 1];

  function climb(aim: Aim): Attack[] {
    const attempt = (draws: number[], size: number, limit: number) => {
      const blocks = aim.blocks(draws, size);
      const found = blocks && cover(graph, blocks, weapon);
      if (!found || found.symbols.length >= limit || survives(found.symbols)) return undefined;
      return { draws, size, count: blocks.length, ...found };
    };
    const first = Array.from({ length: 16 }, (_, i) => random.below(symbols) & masks[i % 2]);
    let best: ReturnType<typeof attempt>;
    for (let size = 0; !best && aim.blocks(first, size); size++) best = attempt(first, size, Infinity);
    if (!best) return [];
    for (let step = 0; step < steps; step++) {
      const index = random.below(Math.min(first.length, Math.ceil(Math.log2(best.count)) + 1));
      const draws: number[] = best.draws.with(index, random.below(symbols) & masks[random.below(3)]);
      const size: number = Math.max(0, best.size + ([-1, 1][random.below(10)] ?? 0));
      best = attempt(draws, size, best.symbols.length) ?? best;
    }
    const order = [...new Set([...best.symbols, ...best.spare, ...range(symbols)])];
    return [
      { name: `${weapon.name}, at ${aim.name} (${best.count} blocks)`, order, cost: best.symbols.length },
    ];
  }

  return aimsAt(parameters)
    .flatMap(climb)
    .sort((a, b) => a.cost - b.cost);
}
