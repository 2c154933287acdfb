import { checkInteger, copyRun } from "@dallr/core";
import type { LiftedCode } from "@dallr/lifted-rs";
import type { TwoLevelCode } from "@dallr/transforms";
import type { Encoding, EncodingIO } from "../pipeline.js";
import type { MessageLayout } from "./message.js";

/** Wider slices no longer fit the processor's cache, and gain nothing. */
const WIDEST_SLICE = 512;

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
  const lanes = Math.min(WIDEST_SLICE, Math.max(16, 16 * Math.floor(memory / (2 * length) / 16)));
  const slices = Math.ceil(width / lanes);
  const lanesOf = (slice: number): number => Math.min(lanes, width - slice * lanes);
  const offsetOf = (slice: number, position: number): number =>
    slice * lanes * length + position * lanesOf(slice);

  // At least four tasks, for threads to share.
  let window = side;
  while (window < length / 4 && 2 * window * (code.width + width + lanes) <= memory) window *= 2;

  const scatterMessage = (task: number, io: EncodingIO): void => {
    const symbols = message.symbols(task * window, window, io.readMessage);
    const buffer = new Uint8Array(window * lanes);
    for (let slice = 0; slice < slices; slice++) {
      const count = lanesOf(slice);
      for (let i = 0; i < window; i++) copyRun(buffer, i * count, symbols, i * width + slice * lanes, count);
      io.writeScratch(offsetOf(slice, task * window), buffer.subarray(0, window * count));
    }
  };

  const encodeOuter = (slice: number, io: EncodingIO): void => {
    const word = new Uint8Array(length * lanesOf(slice));
    io.readScratch(offsetOf(slice, 0), word);
    outer.encodeInPlace(word);
    io.writeScratch(offsetOf(slice, 0), word);
  };

  const encodeInner = (task: number, io: EncodingIO): void => {
    const symbols = new Uint8Array(window * width);
    const buffer = new Uint8Array(window * lanes);
    for (let slice = 0; slice < slices; slice++) {
      const count = lanesOf(slice);
      io.readScratch(offsetOf(slice, task * window), buffer.subarray(0, window * count));
      for (let i = 0; i < window; i++) copyRun(symbols, i * width + slice * lanes, buffer, i * count, count);
    }
    code.spread(task * window, symbols, (symbol, offset, bytes) =>
      io.write(symbol, offset, bytes as Uint8Array),
    );
  };

  return {
    scratchBytes: length * width,
    stages: [
      { tasks: length / window, run: scatterMessage },
      { tasks: slices, run: encodeOuter },
      { tasks: length / window, run: encodeInner },
    ],
  };
}
