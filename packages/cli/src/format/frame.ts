import { DallrError } from "@dallr/core";

export const FRAME_BYTES = 24;
export const FORMAT_VERSION = 1;
export const MAGIC = Buffer.from([0xda, 0x4c, 0x4c, 0x52]);
/** The profile byte of a shard, which is a file of its own and no symbol of an encoded one. */
export const SHARD_PROFILE = 3;

/** What opens every symbol. */
export interface Frame {
  readonly profile: number;
  readonly segments: number;
  readonly parameters: readonly number[];
}

/** The magic, the version, the profile, then the segment count and the parameters in LEB128, then zeros. */
export function writeFrame({ profile, segments, parameters }: Frame): Buffer {
  const bytes = [...MAGIC, FORMAT_VERSION, profile];
  for (let value of [segments, ...parameters]) {
    for (; value >= 128; value >>>= 7) bytes.push((value & 127) | 128);
    bytes.push(value);
  }
  if (bytes.length > FRAME_BYTES) throw new DallrError("too-large", "the parameters do not fit in a frame");
  return Buffer.concat([Buffer.from(bytes)], FRAME_BYTES);
}

/** The format version of bytes that start with the magic. Every version keeps it in this place. */
export function versionOf(frame: Uint8Array): number {
  return frame[MAGIC.length];
}

/** The profile byte of a frame of this version. */
export function profileOf(frame: Uint8Array): number {
  return frame[MAGIC.length + 1];
}

/** Reads a frame of `count` parameters. Only what {@link writeFrame} can have written is accepted. */
export function readFrame(bytes: Uint8Array, count: number): Frame {
  let at = MAGIC.length + 2;
  const [segments, ...parameters] = Array.from({ length: count + 1 }, () => {
    let value = 0;
    for (let shift = 0; shift < 28 && at < bytes.length; shift += 7) {
      value |= (bytes[at] & 127) << shift;
      if (bytes[at++] < 128) break;
    }
    return value;
  });
  const frame = { profile: profileOf(bytes), segments, parameters };
  if (!writeFrame(frame).equals(bytes)) throw new DallrError("unknown-format", "the frame is malformed");
  return frame;
}
