import { errorsWithin, type Code, type Json, type ListRecoverer, type LocalDecoder } from "@dallr/core";
import type { Expander } from "@dallr/expanders";
import { DallrError } from "@dallr/galois-fields";
import { twoLevelDecoder, type TwoLevelDecoder } from "./blocks/decoder.js";
import {
  checkFit,
  twoLevelCode,
  type Layout,
  type TwoLevelCode,
  type TwoLevelParts,
} from "./blocks/layout.js";

/** The parts of an AEL code or decoder. */
export interface AelParts<Outer, Inner> extends TwoLevelParts<Outer, Inner> {
  /** A vertex on each side for each outer position, and an edge at each vertex for each inner position. */
  readonly graph: Expander;
}

/**
 * The Alon-Edmonds-Luby code: each outer symbol is encoded by the inner code, the pieces travel along the
 * graph's edges, and a right vertex's pieces make one symbol. With two different binary fields, bits are
 * packed between them, and the code is then linear over GF(2) only.
 */
export function aelCode(parts: AelParts<Code, Code>): TwoLevelCode {
  const { outer, inner, graph } = parts;
  return twoLevelCode(aelLayout(parts), absorbed(graph, inner.distance - 1, outer.distance - 1) + 1);
}

/**
 * Distance amplification (`lem:AEL`): the graph spreads any damage so evenly that nearly every block stays
 * within the inner radius, and the outer decoder mends the few that do not.
 */
export function ael<D extends Json>(parts: AelParts<LocalDecoder<D>, ListRecoverer>): TwoLevelDecoder<D> {
  const { outer, inner, graph } = parts;
  const codes = { ...parts, outer: outer.code, inner: inner.code };
  const errors = absorbed(
    graph,
    errorsWithin(inner.guarantee.radius, inner.code.length),
    errorsWithin(outer.guarantee.radius, outer.code.length),
  );
  return twoLevelDecoder(aelLayout(codes), aelCode(codes), outer, inner, {
    queries: Math.min(graph.vertices, outer.guarantee.queries * graph.degree ** 2),
    approximation: Math.min(1, outer.guarantee.approximation * graph.degree),
    radius: errors / graph.vertices,
  });
}

function aelLayout({ outer, inner, graph, pad = false }: AelParts<Code, Code>): Layout {
  if (graph.vertices !== outer.length || graph.degree !== inner.length) {
    throw new DallrError(
      "parts-do-not-fit",
      `the graph's ${graph.vertices} vertices and degree ${graph.degree} must equal the outer length ${outer.length} and the inner length ${inner.length}`,
    );
  }
  checkFit(outer, inner, pad);
  const wiring = {
    symbols: graph.vertices,
    slots: graph.degree,
    symbolOf: (block: number, piece: number) => graph.right(block, piece),
    blockOf: (symbol: number, slot: number) => graph.left(symbol, slot),
    pieceOf: (_symbol: number, slot: number) => slot,
  };
  return { outer, inner, wiring };
}

/**
 * The largest size up to which every set of right vertices leaves at most `blocks` left vertices with more
 * than `edges` edges into it. It takes the best of three bounds: the set is too small to give any vertex that
 * many; it has too few edges in all; or, by the expander mixing lemma, a left vertex's share of edges into it
 * has variance at most λ²ρ(1 − ρ) about its density ρ, and Cantelli's inequality applies.
 */
function absorbed(
  { vertices, degree, lambda, multiplicity }: Expander,
  edges: number,
  blocks: number,
): number {
  const holds = (size: number): boolean => {
    if (edges >= degree || size * multiplicity <= edges) return true;
    if (size * degree < (blocks + 1) * (edges + 1)) return true;
    const density = size / vertices;
    const gap = (edges + 1) / degree - density;
    const variance = lambda ** 2 * density * (1 - density);
    return gap > 0 && ((vertices * variance) / (variance + gap ** 2)) * (1 + 1e-9) < blocks + 1;
  };
  let size = 0;
  while (size < vertices && holds(size + 1)) size++;
  return size;
}
