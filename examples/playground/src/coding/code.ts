import { practicalPipeline, type Pipeline } from "@dallr/capacity";
import { KEY_BYTES } from "./whitening.js";

/** The symbols form a square grid of this side. */
export const SIDE = 32;
export const SYMBOLS = SIDE * SIDE;

const DEGREE = 128;
const PIECE_BYTES = 32;
export const SYMBOL_BYTES = DEGREE * PIECE_BYTES;

/** A code of 4 MiB, and the largest square picture that it holds. */
export interface PictureCode {
  readonly pipeline: Pipeline;
  /** The side of the picture, whose pixels take three bytes each. */
  readonly pixels: number;
  /** The picture's bytes over the encoded bytes. */
  readonly rate: number;
}

const codes = new Map<number, PictureCode>();

/**
 * The practical profile at about this rate. For so small a message `planPractical` would choose a smaller grid,
 * which survives more but leaves the outer stages nothing to show.
 */
export function pictureCode(rate: number): PictureCode {
  const known = codes.get(rate);
  if (known) return known;
  const pixels = Math.round(Math.sqrt((rate * SYMBOLS * SYMBOL_BYTES) / 3));
  const bytes = 3 * pixels ** 2;
  for (let innerDimension = Math.ceil(rate * DEGREE); ; innerDimension++) {
    const pipeline = practicalPipeline({
      profile: "practical",
      order: 2,
      side: SIDE,
      rowChecks: 2,
      liftChecks: 1,
      degree: DEGREE,
      innerDimension,
      innerWidth: PIECE_BYTES,
      innerChecks: 1,
    });
    if (pipeline.plan.messageBytes < KEY_BYTES + bytes) continue;
    const code = { pipeline, pixels, rate: bytes / (SYMBOLS * SYMBOL_BYTES) };
    codes.set(rate, code);
    return code;
  }
}
