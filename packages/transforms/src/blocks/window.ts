import { copyRun, range, sameRun, type Lists, type Oracle } from "@dallr/core";
import type { Vector } from "@dallr/galois-fields";
import type { Layout } from "./layout.js";
import { bytesOf, copyPiece } from "./pieces.js";
import { forEachRun } from "./wiring.js";

/** The input lists of a batch of blocks, gathered from all over the input into memory that is reused. */
export interface Window {
  /** Replaces the contents with these distinct blocks. */
  load(blocks: ArrayLike<number>): void;
  /** The inner code's input for the block loaded at `index`, valid until the next load. */
  lists(index: number): Lists;
}

/** The most entries taken from one input list; a count then fits a byte. */
const MOST_ENTRIES = 255;

export function blockWindow({ inner, wiring }: Layout, input: Oracle): Window {
  const { field, length, width } = inner;
  const blockSize = length * width;
  const onePerPosition = range(length + 1);
  /** Layer e holds the e-th entry of each list, block by block. */
  let layers: Vector[] = [];
  let sizes = new Uint8Array(0);

  const addEntry = (piece: number, symbols: Vector, from: number): void => {
    const size = sizes[piece];
    if (size === MOST_ENTRIES) return;
    for (let e = 0; e < size; e++) if (sameRun(layers[e], piece * width, symbols, from, width)) return;
    layers[size] ??= field.vector(layers[0].length);
    copyRun(layers[size], piece * width, symbols, from, width);
    sizes[piece]++;
  };

  return {
    load(batch) {
      if (sizes.length < batch.length * length) {
        sizes = new Uint8Array(batch.length * length);
        layers = [field.vector(batch.length * blockSize)];
      }
      const target = bytesOf(layers[0]);
      const bytes = width * layers[0].BYTES_PER_ELEMENT;
      forEachRun(wiring, length, batch, (run) => {
        const { count, blocks } = run;
        const lanes = { start: (run.piece % wiring.slots) * width, count: count * width };
        const { starts, symbols } = input.read(run.symbols, lanes);
        const source = bytesOf(symbols);
        for (let s = 0; s < run.symbols.length; s++) {
          const [first, end] = [starts[s], starts[s + 1]];
          for (let i = 0; i < count; i++) {
            const piece = blocks[s * count + i] * length + run.piece + i;
            sizes[piece] = first < end ? 1 : 0;
            if (first < end) copyPiece(target, piece * bytes, source, (first * count + i) * bytes, bytes);
            for (let e = first + 1; e < end; e++) addEntry(piece, symbols, (e * count + i) * width);
          }
        }
      });
    },

    lists(index) {
      const first = index * length;
      let single = 0;
      while (single < length && sizes[first + single] === 1) single++;
      if (single === length) {
        return {
          width,
          starts: onePerPosition,
          symbols: layers[0].subarray(first * width, (first + length) * width),
        };
      }
      const starts = new Uint32Array(length + 1);
      for (let j = 0; j < length; j++) starts[j + 1] = starts[j] + sizes[first + j];
      const symbols = field.vector(starts[length] * width);
      for (let j = 0; j < length; j++) {
        for (let e = 0; e < sizes[first + j]; e++) {
          copyRun(symbols, (starts[j] + e) * width, layers[e], (first + j) * width, width);
        }
      }
      return { width, starts, symbols };
    },
  };
}
