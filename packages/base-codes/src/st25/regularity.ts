import type { LocalView } from "./local-view.js";

/** γ: a cut matters if the residual on it passes this share of the edges. */
const THRESHOLD = 1 / 32;
/** Cuts taken from one subgraph, starts tried for each, and rounds of improvement from a start. */
const MOST_CUTS = 3;
const STARTS = 2;
const ROUNDS = 8;
/** Places in the local lists and in the input lists that get a subgraph. */
const MOST_PLACES = 6;
/** The partition is kept coarse enough for every assignment to be tried. */
const MOST_ASSIGNMENTS = 1024;

/** The edges from one set of left vertices to one set of right vertices, and the residual summed over them. */
interface Cut {
  readonly left: Uint8Array;
  readonly right: Uint8Array;
  readonly sum: number;
}

/** The number of places in a local list that the vertices of an atom can share. */
export function choicesOf({ local }: LocalView, atom: readonly number[]): number {
  return atom.reduce((most, u) => Math.max(most, local[u].length), 1);
}

/**
 * The weak-regularity partition of the left vertices. For each place in the local lists and each place in the
 * input lists, the edges on which the two agree form a subgraph, which a few cuts approximate. Vertices that
 * lie in the same cuts form an atom, and a near codeword tends to have one place throughout an atom.
 */
export function regularAtoms(view: LocalView): number[][] {
  const { vertices, degree, ends, starts, local } = view;
  let atoms = [local.map((_, u) => u)];
  const places = Math.min(MOST_PLACES, choicesOf(view, atoms[0]));
  if (places === 1) return atoms;

  const cuts: Cut[] = [];
  const subgraph = new Float64Array(ends.length);
  for (let place = 0; place < places; place++) {
    for (let rank = 0; rank < MOST_PLACES; rank++) {
      let edges = 0;
      for (let u = 0, edge = 0; u < vertices; u++) {
        for (let j = 0; j < degree; j++, edge++) {
          const entry = starts[ends[edge]] + rank;
          const present = place < local[u].length && entry < starts[ends[edge] + 1];
          edges += subgraph[edge] = present && view.agree(local[u][place], entry, j) ? 1 : 0;
        }
      }
      if (edges > THRESHOLD * ends.length) cuts.push(...decompose(view, subgraph));
    }
  }

  for (const { left } of cuts.sort((a, b) => Math.abs(b.sum) - Math.abs(a.sum))) {
    const finer = atoms.flatMap((atom) => [0, 1].map((side) => atom.filter((u) => left[u] === side)));
    const assignments = finer.reduce((product, atom) => product * choicesOf(view, atom), 1);
    if (assignments > MOST_ASSIGNMENTS) break;
    atoms = finer.filter((atom) => atom.length > 0);
  }
  return atoms.sort((a, b) => b.length - a.length);
}

/** Frieze and Kannan's decomposition: take a heavy cut, subtract its mean from the residual, and repeat. */
function decompose(view: LocalView, residual: Float64Array): Cut[] {
  const { degree, ends } = view;
  const cuts: Cut[] = [];
  while (cuts.length < MOST_CUTS) {
    const cut = heavyCut(view, residual);
    if (!cut) break;
    const inside: number[] = [];
    for (let edge = 0; edge < ends.length; edge++) {
      if (cut.left[Math.floor(edge / degree)] && cut.right[ends[edge]]) inside.push(edge);
    }
    for (const edge of inside) residual[edge] -= cut.sum / inside.length;
    cuts.push(cut);
  }
  return cuts;
}

/** A cut above the threshold, sought from the left vertices with the most residual of either sign. */
function heavyCut(view: LocalView, residual: Float64Array): Cut | undefined {
  const { vertices, degree } = view;
  const least = THRESHOLD * residual.length;
  let best: Cut | undefined;
  for (const sign of [1, -1]) {
    const mass = new Float64Array(vertices);
    let total = 0;
    for (let edge = 0; edge < residual.length; edge++) {
      const part = Math.max(0, sign * residual[edge]);
      mass[Math.floor(edge / degree)] += part;
      total += part;
    }
    for (let tries = 0; tries < STARTS && total > Math.max(least, Math.abs(best?.sum ?? 0)); tries++) {
      const start = mass.indexOf(mass.reduce((a, b) => Math.max(a, b)));
      mass[start] = -1;
      const cut = climb(view, residual, sign, start);
      if (Math.abs(cut.sum) > Math.max(least, Math.abs(best?.sum ?? 0))) best = cut;
    }
  }
  return best;
}

/** Alternating maximisation: the best right side for the left side, then the best left side for that. */
function climb(
  { vertices, degree, ends }: LocalView,
  residual: Float64Array,
  sign: number,
  start: number,
): Cut {
  const left = new Uint8Array(vertices).fill(1, start, start + 1);
  const right = new Uint8Array(vertices);
  const pull = new Float64Array(vertices);
  let weight = 0;
  for (let round = 0, before = -1; round < ROUNDS && weight > before; round++) {
    before = weight;
    weight = 0;
    pull.fill(0);
    for (let u = 0; u < vertices; u++) {
      if (left[u])
        for (let edge = u * degree; edge < (u + 1) * degree; edge++) pull[ends[edge]] += residual[edge];
    }
    for (let v = 0; v < vertices; v++) right[v] = sign * pull[v] > 0 ? 1 : 0;
    for (let u = 0; u < vertices; u++) {
      let gain = 0;
      for (let edge = u * degree; edge < (u + 1) * degree; edge++)
        gain += sign * residual[edge] * right[ends[edge]];
      left[u] = gain > 0 ? 1 : 0;
      weight += Math.max(0, gain);
    }
  }
  return { left, right, sum: sign * weight };
}
