import { firstWord, selectLists, type Cache, type Oracle } from "@dallr/core";
import type { LiftedCode } from "./code.js";
import { lineDecoder, type Voter } from "./line-decoding.js";
import type { Direction } from "./lines.js";

/** The most field elements fetched by one read, give or take a line. */
const MOST_ELEMENTS = 2 ** 20;
/** The heap that a map entry and a damaged line's closure take, roughly. */
const ENTRY_BYTES = 40;
const VOTER_BYTES = 600;

/** Decoded lines of one direction, by number. */
type Lines = Map<number, Voter | "intact">;

/** The lines through some positions. */
export interface LinesThrough {
  /** For each direction, at least those lines. */
  readonly decoded: readonly Lines[];
  /** For each position, the checks of the intact lines through it. */
  readonly intact: Uint32Array;
}

/**
 * Reads and decodes each line through some positions once. Lines overlap, so they are fetched together:
 * a chain of improvers then costs the sum of its links, not their product, while a batch fits in one read.
 */
export function lineReader(code: LiftedCode) {
  const { field, width, points } = code;
  const decodeLine = lineDecoder(code);

  return (
    word: Oracle,
    directions: readonly Direction[],
    positions: readonly number[],
    cache?: Cache,
  ): LinesThrough => {
    const stores = directions.map((direction) => {
      const key = `lines(${[code.order, direction.id, direction.checks.rows].join()})${word.id}`;
      const known = cache?.get(key) as { lines: Lines; bytes: number } | undefined;
      return { direction, key, store: known ?? { lines: new Map() as Lines, bytes: 0 } };
    });
    const slots = new Map<number, number>();
    const slotOf = (position: number): number =>
      slots.get(position) ?? slots.set(position, slots.size).size - 1;
    const waiting: { owner: (typeof stores)[number]; number: number; slots: Uint32Array }[] = [];
    const flush = (): void => {
      const lists = word.read([...slots.keys()]);
      for (const { owner, number, slots } of waiting.splice(0)) {
        const { word: symbols, erased } = firstWord(field, selectLists(field, lists, slots));
        const line = decodeLine(owner.direction, symbols, erased);
        owner.store.lines.set(number, line);
        owner.store.bytes += line === "intact" ? ENTRY_BYTES : VOTER_BYTES + 2 * width * points.byteLength;
      }
      slots.clear();
    };

    try {
      for (const owner of stores) {
        const { direction, store } = owner;
        const queued = new Set<number>();
        for (const position of positions) {
          const number = direction.lineOf(position);
          if (queued.has(number) || store.lines.has(number)) continue;
          queued.add(number);
          const line = direction.through(position);
          for (let step = 0; step < line.length; step++) line[step] = slotOf(line[step]);
          waiting.push({ owner, number, slots: line });
          if (slots.size * width >= MOST_ELEMENTS) flush();
        }
      }
      if (waiting.length > 0) flush();
    } finally {
      for (const { key, store } of stores) cache?.set(key, store, store.bytes);
    }

    const intact = new Uint32Array(positions.length);
    for (const { direction, store } of stores) {
      for (let i = 0; i < positions.length; i++) {
        if (store.lines.get(direction.lineOf(positions[i])) === "intact") intact[i] += direction.checks.rows;
      }
    }
    return { decoded: stores.map(({ store }) => store.lines), intact };
  };
}
