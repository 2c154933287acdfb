import {
  copyRun,
  DallrError,
  listsOf,
  range,
  sameRun,
  type Code,
  type Context,
  type ListRecoverer,
  type Lists,
  type Oracle,
} from "@dallr/core";
import type { Vector } from "@dallr/galois-fields";
import { interleavedCode } from "./code.js";

/** One entry of the input: the `index`-th of the list at `position`. */
export interface Entry {
  readonly position: number;
  readonly index: number;
}

/** About how many elements of the input are in memory at once. */
const BATCH_ELEMENTS = 2 ** 20;
/** After a failed check the next covers one copy, and each that passes lets the next cover this many times more. */
const GROWTH = 16;

/** How many copies of a code are read, checked or encoded together. */
function batchCopies({ length, width }: Pick<Code, "length" | "width">): number {
  return 2 ** Math.max(0, Math.floor(Math.log2(BATCH_ELEMENTS / (length * width))));
}

/** The first entry at each position of a set, which is in order. */
export function onePerPosition(set: readonly Entry[]): Entry[] {
  return set.filter(({ position }, i) => position !== set[i - 1]?.position);
}

/** The erasure decoding of `copies` interleaved words from these entries, whose lanes `symbolOf` gives. */
export function fillFrom(
  code: Code,
  copies: number,
  entries: readonly Entry[],
  symbolOf: (entry: Entry) => Vector,
  wanted?: readonly number[],
): Vector {
  const whole = interleavedCode(code, copies);
  if (!whole.fill)
    throw new DallrError("parts-do-not-fit", "the interleaved code has no erasure decoder (fill)");
  const known = entries.slice(0, code.length - code.distance + 1);
  const word = code.field.vector(code.length * whole.width);
  for (const entry of known) copyRun(word, entry.position * whole.width, symbolOf(entry), 0, whole.width);
  return whole.fill(
    word,
    known.map(({ position }) => position),
    wanted,
  );
}

/**
 * For each codeword of the interleaved code that the recoverer's radius allows, the entries that agree with it
 * in every copy. It reads the input once, in order of lanes.
 *
 * A set agrees with a codeword on the copies read so far, and spans enough positions to fix one. While erasure
 * decoding shows that the whole set lies on a codeword of the next copy, no other codeword can have enough of
 * it, so the set stands. Otherwise that copy is list-recovered from the set alone, and each result keeps its
 * part. Every such part is smaller, so a set costs at most one recovery for each entry that it loses.
 */
export function agreementSets(
  recoverer: ListRecoverer,
  input: Oracle,
  context?: Context,
): { sets: Entry[][]; complete: boolean; capped: boolean } {
  const { code, errors } = recoverer;
  const { length, width } = code;
  const copies = input.width / width;
  const positions = range(length);
  const isEnough = (set: readonly Entry[]): boolean => onePerPosition(set).length >= length - errors;
  let complete = true;
  let capped = false;

  /** What a set becomes over one batch of copies. */
  function follow(start: Entry[], { starts, symbols, width: stride }: Lists): Entry[][] {
    const count = stride / width;
    const lanes = ({ position, index }: Entry, from: number, span: number): Vector => {
      const at = (starts[position] + index) * stride + from * width;
      return symbols.subarray(at, at + span * width);
    };

    /** How many of `span` copies in a row lie on a codeword throughout the set. */
    const holding = (set: Entry[], from: number, span: number): number => {
      // Only a code's own interleaved form is sure to fill in a codeword. Others fill every position, to be checked.
      const wanted = code.interleaved && set.map(({ position }) => position);
      const word = fillFrom(code, span, onePerPosition(set), (entry) => lanes(entry, from, span), wanted);
      let good = span * width;
      for (const entry of set) {
        const given = lanes(entry, from, span);
        const at = entry.position * span * width;
        let lane = 0;
        while (lane < good && given[lane] === word[at + lane]) lane++;
        good = lane - (lane % width);
      }
      return good > 0 && !code.interleaved && !code.contains(word) ? 0 : good / width;
    };

    const branches = (set: Entry[], copy: number): Entry[][] => {
      const lists = Array.from(positions, (): Vector[] => []);
      for (const entry of set) lists[entry.position].push(lanes(entry, copy, 1));
      const recovery = recoverer.recover(listsOf(code, lists));
      complete &&= recovery.complete;
      capped ||= recovery.capped === true;
      return recovery.codewords.map((word) =>
        set.filter((entry) => sameRun(lanes(entry, copy, 1), 0, word, entry.position * width, width)),
      );
    };

    const survivors: Entry[][] = [];
    const present = start.filter(({ position, index }) => starts[position] + index < starts[position + 1]);
    const pending = [{ set: present, from: 0, span: count }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { set, from } = next;
      const span = Math.min(code.interleaved ? next.span : 1, count - from);
      if (!isEnough(set)) continue;
      if (span === 0) {
        survivors.push(set);
        continue;
      }
      const reached = from + holding(set, from, span);
      if (reached === from + span) pending.push({ set, from: reached, span: span * GROWTH });
      else for (const part of branches(set, reached)) pending.push({ set: part, from: reached + 1, span: 1 });
    }
    return survivors;
  }

  const everything = ({ starts }: Lists): Entry[] =>
    Array.from(positions).flatMap((position) =>
      Array.from(range(starts[position + 1] - starts[position]), (index) => ({ position, index })),
    );
  let sets: Entry[][] | undefined;
  // The first copy goes alone, since it is the likeliest to fail, and may leave nothing to read on for.
  for (let done = 0, count = 1; done < copies && sets?.length !== 0; count = batchCopies(code)) {
    count = Math.min(count, copies - done);
    const lists = input.read(positions, { start: done * width, count: count * width });
    sets = (sets ?? [everything(lists)]).flatMap((set) => follow(set, lists));
    done += count;
    context?.observe?.({ kind: "progress", stage: "interleave", done, total: copies });
  }
  if (capped) context?.observe?.({ kind: "capped", stage: "interleave", limit: "the search of one copy" });
  return { sets: sets ?? [], complete, capped };
}
