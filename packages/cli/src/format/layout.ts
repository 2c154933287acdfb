import type { Pipeline } from "@dallr/capacity";
import { checkInteger, DallrError } from "@dallr/core";
import type { CodeOptions } from "../types.js";
import { envelopeBytes } from "./envelope.js";
import { FRAME_BYTES, profileOf, readFrame, SHARD_PROFILE, writeFrame } from "./frame.js";
import { mix, MOST_SYMBOL_BYTES } from "./keystream.js";
import { PROFILES, type Profile } from "./profiles.js";

const MOST_SEGMENTS = 4096;
export const DEFAULT_RATE = 0.25;

/** Everything that a frame determines. */
export interface Layout {
  readonly frame: Buffer;
  readonly profile: Profile;
  /** The code of each segment. */
  readonly pipeline: Pipeline<object>;
  readonly segments: number;
  /** In all segments together. */
  readonly symbols: number;
  /** Frame included. */
  readonly symbolBytes: number;
  readonly encodedBytes: number;
  /** The longest file that it can hold. */
  readonly capacity: number;
}

/** A thread asks for one layout again for each segment, and its pipeline holds tables that are worth keeping. */
let latest: Layout | undefined;

/** The layout that an untrusted frame claims. It throws if there is none. */
export function layoutOf(frame: Uint8Array): Layout {
  if (!latest?.frame.equals(frame)) latest = buildLayout(frame);
  return latest;
}

function buildLayout(frame: Uint8Array): Layout {
  if (profileOf(frame) === SHARD_PROFILE) {
    throw new DallrError("unknown-format", "it is a shard, and dallr join reads the directory of them");
  }
  const profile = PROFILES.find(({ id }) => id === profileOf(frame));
  if (!profile)
    throw new DallrError("unknown-format", `profile ${profileOf(frame)} is unknown to this dallr`);
  const { segments, parameters } = readFrame(frame, profile.fields.length);
  checkInteger("the number of segments", segments, 1, profile.limit ? MOST_SEGMENTS : 1);
  const pipeline = profile.pipeline({
    profile: profile.name,
    ...Object.fromEntries(profile.fields.map((field, i) => [field, parameters[i]])),
  });
  const symbols = segments * pipeline.plan.symbols;
  const symbolBytes = FRAME_BYTES + pipeline.plan.symbolBytes;
  const capacity = segments * (pipeline.plan.messageBytes - envelopeBytes(segments));
  checkInteger("the size of a symbol", symbolBytes, FRAME_BYTES + 1, MOST_SYMBOL_BYTES);
  checkInteger("the room for a file", capacity, 0);
  const encodedBytes = symbols * symbolBytes;
  return {
    frame: Buffer.from(frame),
    profile,
    pipeline,
    segments,
    symbols,
    symbolBytes,
    encodedBytes,
    capacity,
  };
}

/** The layout for a file of `length` bytes: the fewest equal segments that hold it. */
export function planLayout(length: number, options: CodeOptions): Layout {
  const { rate = DEFAULT_RATE, profile: name = "practical", order, segmentBytes = Infinity } = options;
  checkInteger("the size of the file", length, 0);
  if (!(rate > 0 && rate < 1)) {
    throw new DallrError("invalid-parameter", `a rate lies between 0 and 1, and ${rate} does not`);
  }
  const profile = PROFILES.find((known) => known.name === name);
  if (!profile) {
    const names = PROFILES.map((known) => known.name).join(" and ");
    throw new DallrError("invalid-parameter", `there is no profile "${name}", only ${names}`);
  }
  const wish = { rate, overhead: FRAME_BYTES, order };
  const limit = profile.limit ? Math.min(profile.limit(wish), segmentBytes) : Infinity;
  const needed = (segments: number): number => envelopeBytes(segments) + Math.ceil(length / segments);
  let segments = 1;
  while (needed(segments) > limit) {
    if (++segments > MOST_SEGMENTS) {
      throw new DallrError(
        "too-large",
        `${length} bytes are too many for rate ${rate}: a file has at most ${MOST_SEGMENTS} segments, here of ${limit} bytes each`,
      );
    }
  }
  const { parameters } = profile.plan({ ...wish, bytes: needed(segments) }, options.rate !== undefined);
  const planned = parameters as Record<string, number>;
  return layoutOf(
    writeFrame({ profile: profile.id, segments, parameters: profile.fields.map((f) => planned[f]) }),
  );
}

/**
 * Where a segment's symbol starts in the encoded file. Each run of `segments` symbols holds one of every
 * segment, in a rotation that changes from run to run, so that bursts and strides hit all segments alike.
 */
export function symbolOffset({ segments, symbolBytes }: Layout, segment: number, position: number): number {
  const turn = segments > 1 ? (segment + (mix(position) >>> 0)) % segments : 0;
  return (position * segments + turn) * symbolBytes;
}
