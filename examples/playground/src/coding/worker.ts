// Plays the sender and the channel, and hands the decoder nothing but the received bytes.
import { seededRandom } from "@dallr/core";
import { NOISE, SECOND } from "../damage.js";
import { pictureCode, SYMBOL_BYTES } from "./code.js";
import { decode, type Decoding } from "./decode.js";
import { whiten, type Bytes } from "./whitening.js";

export interface Trial {
  readonly rate: number;
  readonly pictures: readonly [Bytes, Bytes];
  /** What becomes of each symbol. */
  readonly fates: Uint8Array;
}

export interface Outcome extends Decoding {
  readonly milliseconds: number;
}

export type Reply = Outcome | { readonly error: string };

async function run({ rate, pictures, fates }: Trial): Promise<Outcome> {
  const code = pictureCode(rate);
  const { pipeline } = code;
  const encode = async (rgb: Bytes) => pipeline.encode(await whiten(rgb, pipeline.plan.messageBytes));
  const received = await encode(pictures[0]);
  const second = fates.includes(SECOND) ? await encode(pictures[1]) : received;

  const random = seededRandom(0);
  fates.forEach((fate, symbol) => {
    const start = symbol * SYMBOL_BYTES;
    if (fate === SECOND) received.set(second.subarray(start, start + SYMBOL_BYTES), start);
    if (fate === NOISE) received.set(random.vector(pipeline.decoder.code.field, SYMBOL_BYTES), start);
  });

  const started = performance.now();
  const decoding = await decode(code, received);
  return { ...decoding, milliseconds: performance.now() - started };
}

addEventListener("message", ({ data }: MessageEvent<Trial>) => {
  run(data).then(postMessage, (error: unknown) => postMessage({ error: String(error) }));
});
