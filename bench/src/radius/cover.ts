import { range } from "@dallr/core";
import type { Expander } from "@dallr/expanders";
import type { Weapon } from "./weapons.js";

/** For each block, how many of its `edges` lead to these symbols. */
export function blockDamage(
  graph: Expander,
  symbols: readonly number[],
  edges = range(graph.degree),
): Uint16Array {
  const hits = new Uint16Array(graph.vertices);
  for (const edge of edges) for (let i = 0; i < symbols.length; i++) hits[graph.left(symbols[i], edge)]++;
  return hits;
}

/**
 * Few symbols whose damage loses all of `blocks`: each in turn is the one with the most edges into blocks that
 * still stand. `spare` is their other neighbours.
 */
export function cover(graph: Expander, blocks: readonly number[], { edges, tolerated }: Weapon) {
  const needed = new Uint16Array(graph.vertices);
  const score = new Uint16Array(graph.vertices);
  // Listed edge by edge, equal scores are taken a whole translate of the blocks at a time, which wastes none.
  const neighbours: number[] = [];
  let top = 0;
  for (const edge of edges) {
    for (const block of blocks) {
      const symbol = graph.right(block, edge);
      if (score[symbol]++ === 0) neighbours.push(symbol);
      top = Math.max(top, score[symbol]);
      needed[block] = tolerated + 1;
    }
  }
  const chosen = new Set<number>();
  for (let level = top; level > 0; level--) {
    for (const symbol of neighbours) {
      if (score[symbol] !== level || chosen.has(symbol)) continue;
      chosen.add(symbol);
      for (let i = 0; i < edges.length; i++) {
        const block = graph.left(symbol, edges[i]);
        if (needed[block] > 0 && --needed[block] === 0)
          for (const edge of edges) score[graph.right(block, edge)]--;
      }
    }
  }
  return { symbols: [...chosen], spare: neighbours.filter((symbol) => !chosen.has(symbol)) };
}
