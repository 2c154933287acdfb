import { sameRun, type ListRecoverer, type Lists } from "@dallr/core";
import type { Expander } from "@dallr/expanders";
import type { Vector } from "@dallr/galois-fields";
import type { Work } from "../random-linear/work.js";

/** An input of an AEL code as its left vertices see it. Edge j of left vertex u has the number u · degree + j. */
export interface LocalView {
  readonly vertices: number;
  readonly degree: number;
  /** The right end of each edge. */
  readonly ends: Int32Array;
  /** The input list of right vertex v has the entries `starts[v]` to `starts[v + 1] − 1`. */
  readonly starts: Uint32Array;
  /** The inner codewords near the edges of each left vertex. */
  readonly local: Vector[][];
  readonly complete: boolean;
  /** Whether an inner codeword and an input entry put the same piece on edge j of their vertices. */
  agree(word: Vector, entry: number, j: number): boolean;
  /** The place of a codeword in each local list, or −1 where the list lacks it. */
  placesOf(codeword: Vector): Int32Array;
}

/** Unfolds each input list onto its vertex's edges, and list-recovers the inner code at each left vertex. */
export function localView(graph: Expander, inner: ListRecoverer, lists: Lists, work: Work): LocalView {
  const { vertices, degree } = graph;
  const { field, width } = inner.code;
  const { starts, symbols } = lists;
  const ends = new Int32Array(vertices * degree);
  const pieces = field.vector(symbols.length);
  const bounds = new Uint32Array(degree + 1);
  const local: Vector[][] = [];
  let complete = true;
  for (let u = 0; u < vertices; u++) {
    let count = 0;
    for (let j = 0; j < degree; j++) {
      const v = (ends[u * degree + j] = graph.right(u, j));
      for (let entry = starts[v]; entry < starts[v + 1]; entry++) {
        const from = (entry * degree + j) * width;
        let seen = bounds[j];
        while (seen < count && !sameRun(pieces, seen * width, symbols, from, width)) seen++;
        if (seen < count) continue;
        for (let lane = 0; lane < width; lane++) pieces[count * width + lane] = symbols[from + lane];
        count++;
      }
      bounds[j + 1] = count;
    }
    const unfolded = { width, starts: bounds, symbols: pieces.slice(0, count * width) };
    const recovery = work.left < 0 ? { codewords: [], complete: false } : inner.recover(unfolded);
    if (recovery.capped) work.left = -1;
    complete &&= recovery.complete;
    local.push(recovery.codewords);
  }
  const agree = (word: Vector, entry: number, j: number): boolean =>
    sameRun(word, j * width, symbols, (entry * degree + j) * width, width);
  const isPartOf = (codeword: Vector, u: number, word: Vector): boolean => {
    for (let j = 0; j < degree; j++) {
      if (!sameRun(word, j * width, codeword, (ends[u * degree + j] * degree + j) * width, width))
        return false;
    }
    return true;
  };
  const placesOf = (codeword: Vector): Int32Array =>
    Int32Array.from(local.map((words, u) => words.findIndex((word) => isPartOf(codeword, u, word))));
  return { vertices, degree, ends, starts, local, complete, agree, placesOf };
}
