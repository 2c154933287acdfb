import { createHash } from "node:crypto";
import { readAt, type Handle } from "../files/io.js";
import { envelopeBytes, readEnvelope, sliceOf, type Envelope } from "./envelope.js";
import { keystream } from "./keystream.js";

/** Reads a segment's message at any offset: the envelope, then its slice of the file and zeros, whitened. */
export function messageReader(
  source: Handle,
  envelope: Uint8Array,
  segments: number,
  segment: number,
): (offset: number, bytes: Uint8Array) => void {
  const { length, digest } = readEnvelope(envelope, segments);
  const slice = sliceOf(length, segments, segment);
  const whiten = keystream(digest, segment);
  return (offset, bytes) => {
    const head = envelope.subarray(offset, offset + bytes.length);
    bytes.set(head);
    const body = bytes.subarray(head.length);
    const from = Math.max(0, offset - envelope.length);
    const present = Math.max(0, Math.min(body.length, slice.bytes - from));
    readAt(source, slice.start + from, body, 0, present);
    whiten(body.fill(0, present), from);
  };
}

/**
 * Hands the file's bytes in a segment's message to `take`, with their place in the file, and says whether they
 * are exactly the slice that the envelope promises, padding included.
 */
export function unwrapMessage(
  message: Iterable<Uint8Array>,
  envelope: Envelope,
  segment: number,
  take: (position: number, data: Uint8Array) => void,
): boolean {
  const segments = envelope.slices.length;
  const slice = sliceOf(envelope.length, segments, segment);
  const whiten = keystream(envelope.digest, segment);
  const hash = createHash("sha256");
  let buffer = new Uint8Array(0);
  let offset = -envelopeBytes(segments);
  for (const chunk of message) {
    const body = chunk.subarray(Math.max(0, -offset));
    const from = Math.max(0, offset);
    offset += chunk.length;
    if (buffer.length < body.length) buffer = new Uint8Array(chunk.length);
    const bytes = buffer.subarray(0, body.length);
    bytes.set(body);
    whiten(bytes, from);
    const data = bytes.subarray(0, Math.max(0, slice.bytes - from));
    if (bytes.subarray(data.length).some((byte) => byte !== 0)) return false;
    hash.update(data);
    take(slice.start + from, data);
  }
  return hash.digest().equals(envelope.slices[segment]);
}
