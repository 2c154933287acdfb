import type { Code } from "@dallr/core";
import { DallrError, type Field, type Vector } from "@dallr/galois-fields";

/** The most elements in the rows that one walk over information sets may produce. */
const MOST_ELEMENTS = 2 ** 25;

/** The positions `from` to `to − 1` that are still to be tried, `spare` of which may be passed over. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly spare: number;
}

/** One more position of an information set. */
export interface Pivot {
  readonly position: number;
  /** A word of the subcode that is 1 at the position. */
  readonly row: Vector;
  /** A basis of the words of the subcode that are 0 there. */
  readonly rest: Vector[];
  readonly ahead: Stretch;
}

/** The codewords of the unit messages. */
export function basisOf(code: Code): Vector[] {
  if (code.width !== 1) {
    throw new DallrError("parts-do-not-fit", `information sets need symbols of width 1, not ${code.width}`);
  }
  const { field, dimension } = code;
  return Array.from({ length: dimension }, (_, i) => code.encode(field.vector(dimension).fill(1, i, i + 1)));
}

/**
 * Each position that can come next in an information set of the subcode that `basis` spans. Where the whole
 * subcode is zero there is nothing to choose, so such a position is passed over at no cost.
 */
export function* pivots(field: Field, basis: Vector[], { from, to, spare }: Stretch): Generator<Pivot> {
  for (let position = from; position < to && spare >= 0; position++) {
    const lead = basis.find((word) => word[position] !== 0);
    if (!lead) continue;
    const row = scaled(field, lead, field.inv(lead[position]));
    const rest = basis
      .filter((word) => word !== lead)
      .map((word) => {
        const cleared = word.slice();
        field.kernel.addScaled(cleared, row, field.neg(word[position]));
        return cleared;
      });
    yield { position, row, rest, ahead: { from: position + 1, to, spare: spare-- } };
  }
}

function scaled(field: Field, word: Vector, factor: number): Vector {
  const result = field.vector(word.length);
  field.kernel.addScaled(result, word, factor);
  return result;
}

/** Throws unless `walks` walks to all but the last position of each information set are affordable. */
export function checkWalk(
  task: string,
  { length, dimension }: Pick<Code, "length" | "dimension">,
  spare: number,
  walks = 1,
): void {
  let steps = walks;
  for (let i = 1; i < dimension; i++) steps *= (spare + 1 + i) / i;
  if (steps * length <= MOST_ELEMENTS) return;
  throw new DallrError(
    "too-large",
    `${task} of a [${length}, ${dimension}] code takes about ${steps.toPrecision(2)} partial information sets, and the limit at this length is ${Math.floor(MOST_ELEMENTS / length)}`,
  );
}
