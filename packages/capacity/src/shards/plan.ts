import { foldedBounds } from "@dallr/base-codes";
import { checkInteger, DallrError } from "@dallr/core";
import type { Plan, Request } from "../pipeline.js";

/** A file cut into stripes, each a folded Reed-Solomon word over GF(2^16) with one symbol in every shard. */
export interface ShardsParameters {
  readonly profile: "shards";
  /** N */
  readonly shards: number;
  /** m: the elements of one stripe in one shard. */
  readonly folding: number;
  /** k: the message elements of one stripe. */
  readonly dimension: number;
  readonly stripes: number;
}

/** What a user asks of {@link planShards}. */
export interface ShardsRequest extends Pick<Request, "bytes" | "rate"> {
  /** From 2 to 1,024, and 32 by default. */
  readonly shards?: number;
}

/** A plan whose symbols are the shards. Its expected radius is the proven one. */
export interface ShardsPlan extends Plan<ShardsParameters> {
  /** How many shards may be lost or altered, in any way. */
  readonly badShards: number;
  /** How many may be lost if none is altered. */
  readonly lostShards: number;
}

export const ELEMENT_BYTES = 2;
const MOST_SHARDS = 1024;
/** Decoding one stripe takes time quadratic in its elements, and encoding takes 2·folding steps an element. */
const MOST_STRIPE_ELEMENTS = 4096;
const MOST_FOLDING = 256;
const RATE_TOLERANCE = 0.01;
/** A batch of stripes and the copies made while it is checked, and the kernel's own memory. */
const STREAMING_BYTES = 32 * 2 ** 20;

const mostFolding = (shards: number): number =>
  Math.min(MOST_FOLDING, Math.floor(MOST_STRIPE_ELEMENTS / shards));

/** The plan of these parameters, which may come from anywhere: it refuses what is absurd or too costly. */
export function shardsPlanOf({ shards, folding, dimension, stripes }: ShardsParameters): ShardsPlan {
  checkInteger("the number of shards", shards, 2, MOST_SHARDS);
  checkInteger("the folding", folding, 1, mostFolding(shards));
  checkInteger("the number of stripes", stripes, 1, 2 ** 40);
  const badShards = foldedBounds({ length: shards, folding, dimension })?.errors ?? 0;
  return {
    parameters: { profile: "shards", shards, folding, dimension, stripes },
    symbols: shards,
    symbolBytes: stripes * folding * ELEMENT_BYTES,
    messageBytes: stripes * dimension * ELEMENT_BYTES,
    parts: [
      { name: `folded Reed-Solomon, ${shards} symbols of ${folding}`, rate: dimension / (shards * folding) },
    ],
    badShards,
    lostShards: shards - Math.ceil(dimension / folding),
    provenRadius: badShards / shards,
    expectedRadius: badShards / shards,
    memory: STREAMING_BYTES + shards * folding * dimension * ELEMENT_BYTES,
  };
}

/**
 * Of the stripes of at most 4,096 elements whose rate is within 1% of the one asked for, the smallest that
 * survives the most bad shards. A message is padded to a whole number of stripes.
 */
export function planShards({ bytes, rate, shards = 32 }: ShardsRequest): ShardsPlan {
  checkInteger("the number of bytes", bytes, 0);
  checkInteger("the number of shards", shards, 2, MOST_SHARDS);
  if (!(rate > 0 && rate < 1)) {
    throw new DallrError("invalid-parameter", `a rate lies between 0 and 1, and ${rate} does not`);
  }
  let best: ShardsPlan | undefined;
  for (let folding = 1; folding <= mostFolding(shards); folding++) {
    const exact = rate * shards * folding;
    const dimension = Math.round(exact);
    if (Math.abs(dimension - exact) > RATE_TOLERANCE * exact) continue;
    const stripes = Math.max(1, Math.ceil(bytes / (dimension * ELEMENT_BYTES)));
    const plan = shardsPlanOf({ profile: "shards", shards, folding, dimension, stripes });
    if (!best || plan.badShards > best.badShards) best = plan;
  }
  if (best && best.badShards > 0) return best;
  throw new DallrError(
    "invalid-parameter",
    best
      ? `${shards} shards at rate ${rate} would not survive one bad shard: use more shards or a lower rate`
      : `no stripe of ${shards} shards has a rate as low as ${rate}, to within 1%`,
  );
}
