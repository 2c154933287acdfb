import type { Work } from "../random-linear/work.js";
import type { LocalView } from "./local-view.js";
import { choicesOf } from "./regularity.js";

/** A place in each left vertex's local list, or −1 for ⊥. */
export type Assignment = Int32Array;

/** Which assignments can still lead to a codeword that is wanted. */
export interface Pruning {
  /** Right vertices that may disagree with the codeword. */
  readonly errors: number;
  /** Edges on which an entry may contradict the assignment and still be the codeword's symbol. */
  readonly slack: number;
  /** Left vertices that may be ⊥. */
  readonly erased: number;
  /** Whether to try ⊥ for an atom that has candidates. */
  readonly guessErasures: boolean;
  /** An assignment is handed over as soon as it has this many places. */
  readonly enough: number;
  /** Whether a partial assignment can only lead to a codeword that is already known. */
  isKnown(assignment: Assignment): boolean;
}

/** Gives each atom a place in its vertices' local lists, in every way that the agreement still possible allows. */
export function forEachAssignment(
  view: LocalView,
  atoms: readonly (readonly number[])[],
  pruning: Pruning,
  work: Work,
  visit: (assignment: Assignment) => void,
): void {
  const { vertices, degree, ends, starts, local } = view;
  const assignment = new Int32Array(vertices).fill(-1);
  const contradictions = new Int32Array(starts[vertices]);
  const possible = new Int32Array(vertices).map((_, v) => starts[v + 1] - starts[v]);
  let lost = possible.filter((entries) => entries === 0).length;

  /** Counts (+1) or forgets (−1) what a vertex's word contradicts. */
  const record = (u: number, place: number, change: 1 | -1): void => {
    const turningPoint = pruning.slack + (change > 0 ? 1 : 0);
    assignment[u] = change > 0 ? place : -1;
    for (let j = 0; j < degree; j++) {
      const v = ends[u * degree + j];
      const had = possible[v] > 0;
      for (let entry = starts[v]; entry < starts[v + 1]; entry++) {
        if (view.agree(local[u][place], entry, j)) continue;
        if ((contradictions[entry] += change) === turningPoint) possible[v] -= change;
      }
      if (had !== possible[v] > 0) lost += change;
      work.left -= 1 + starts[v + 1] - starts[v];
    }
  };

  const extend = (next: number, placed: number, erased: number): void => {
    if (work.left < 0 || lost > pruning.errors || erased > pruning.erased) return;
    if (pruning.isKnown(assignment)) return;
    if (next === atoms.length || placed >= pruning.enough) return visit(assignment);
    const atom = atoms[next];
    let erasedAll = false;
    for (let place = 0, places = choicesOf(view, atom); place < places && work.left >= 0; place++) {
      const members = atom.filter((u) => place < local[u].length);
      erasedAll = members.length === 0;
      for (const u of members) record(u, place, 1);
      extend(next + 1, placed + members.length, erased + atom.length - members.length);
      for (const u of members) record(u, place, -1);
    }
    if (pruning.guessErasures && !erasedAll) extend(next + 1, placed, erased + atom.length);
  };
  extend(0, 0, 0);
}
