import { checkInteger, copyRun } from "@dallr/core";
import type { LiftedCode } from "@dallr/lifted-rs";
import type { TwoLevelCode } from "@dallr/transforms";
import type { Encoding, EncodingIO } from "../pipeline.js";
import type { MessageLayout } from "./message.js";

/** Wider slices no longer fit the processor's cache, and gain nothing. */
const WIDEST_SLICE = 512;
/** Positions that pass to or from the scratch area together. It is a multiple of any row. */
const BATCH = 256;

/**
 * Encoding through a scratch area that holds the outer word, cut into slices of lanes. Lanes are independent,
 * so the outer encoder needs one slice at a time, whereas the inner encoder needs whole symbols of a few rows:
 * the scratch area is the transposition between the two.
 */
export function practicalEncoding(
  outer: LiftedCode,
  code: TwoLevelCode,
  message: MessageLayout,
  memory: number,
): Encoding {
  checkInteger("the memory", memory, 0);
  const { length, width, order: side } = outer;
  let lanes = WIDEST_SLICE;
  while (lanes > 16 && 2 * length * lanes > memory) lanes /= 2;
  const slices = Math.ceil(width / lanes);
  const lanesOf = (slice: number): number => Math.min(lanes, width - slice * lanes);
  const offsetOf = (slice: number, position: number): number =>
    slice * lanes * length + position * lanesOf(slice);

  // At least four tasks, for threads to share.
  let window = side;
  while (window < length / 4 && 2 * window * code.width <= memory) window *= 2;
  const batch = Math.min(window, BATCH);

  const scatterMessage = (task: number, io: EncodingIO): void => {
    const buffer = new Uint8Array(batch * lanes);
    for (let first = task * window; first < (task + 1) * window; first += batch) {
      const symbols = message.symbols(first, batch, io.readMessage);
      for (let slice = 0; slice < slices; slice++) {
        const count = lanesOf(slice);
        for (let i = 0; i < batch; i++) copyRun(buffer, i * count, symbols, i * width + slice * lanes, count);
        io.writeScratch(offsetOf(slice, first), buffer.subarray(0, batch * count));
      }
    }
  };

  const encodeOuter = (slice: number, io: EncodingIO): void => {
    const word = new Uint8Array(length * lanesOf(slice));
    io.readScratch(offsetOf(slice, 0), word);
    outer.encodeInPlace(word);
    io.writeScratch(offsetOf(slice, 0), word);
  };

  function* outerSymbols(task: number, io: EncodingIO): Generator<Uint8Array> {
    const symbols = new Uint8Array(batch * width);
    const buffer = new Uint8Array(batch * lanes);
    for (let first = task * window; first < (task + 1) * window; first += batch) {
      for (let slice = 0; slice < slices; slice++) {
        const count = lanesOf(slice);
        io.readScratch(offsetOf(slice, first), buffer.subarray(0, batch * count));
        for (let i = 0; i < batch; i++) copyRun(symbols, i * width + slice * lanes, buffer, i * count, count);
      }
      yield symbols;
    }
  }

  const encodeInner = (task: number, io: EncodingIO): void =>
    code.spread(task * window, window, outerSymbols(task, io), (symbol, offset, bytes) =>
      io.write(symbol, offset, bytes as Uint8Array),
    );

  return {
    scratchBytes: length * width,
    stages: [
      { tasks: length / window, run: scatterMessage },
      { tasks: slices, run: encodeOuter },
      { tasks: length / window, run: encodeInner },
    ],
  };
}
