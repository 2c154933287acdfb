import type { Hash } from "node:crypto";
import { DallrError, type Context, type Json, type Oracle } from "@dallr/core";
import { writeAt, type Handle } from "../files/io.js";
import { envelopeBytes, readEnvelope, type Envelope } from "../format/envelope.js";
import type { Layout } from "../format/layout.js";
import { unwrapMessage } from "../format/message.js";

/** The most words of one segment that are read through. Each costs a scan of the input. */
export const MOST_WORDS = 16;

/** A file whose first `descriptors.length` segments have been found and verified. */
export interface Candidate {
  readonly envelope: Envelope;
  readonly descriptors: Json[];
  /** Where its bytes are written, if anywhere. */
  readonly draft?: Handle;
  agreeingSymbols: number;
  /** Of its bytes so far. It is kept up only if there are several segments. */
  hash: Hash;
}

/** One segment of the input, ready to be decoded. */
export interface Segment {
  readonly layout: Layout;
  readonly index: number;
  readonly input: Oracle;
  readonly lists: Oracle;
  readonly context: Context;
}

/** What `action` returns, or undefined if the word that it reads has a gap. */
function unlessUncorrectable<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof DallrError && error.code === "uncorrectable") return undefined;
    throw error;
  }
}

/** The envelope of a descriptor's word, unless it is one that no file of this layout has. */
export function envelopeAt({ layout, lists, context }: Segment, descriptor: Json): Envelope | undefined {
  const { pipeline, segments, capacity } = layout;
  const word = pipeline.outer.open(descriptor, lists, context);
  const bytes = unlessUncorrectable(() => pipeline.readMessage(word, 0, envelopeBytes(segments)));
  const envelope = bytes && readEnvelope(bytes, segments);
  return envelope && envelope.length <= capacity ? envelope : undefined;
}

/**
 * Reads a descriptor's word through, and adds it to the candidate if it is exactly the encoding of the slice that
 * the candidate's envelope promises, padding included.
 */
export function extend(candidate: Candidate, segment: Segment, descriptor: Json): boolean {
  const { layout, index, input, lists, context } = segment;
  const { pipeline, segments } = layout;
  const { envelope, draft } = candidate;
  const whole = candidate.hash.copy();
  const { word, agrees } = pipeline.audit(descriptor, input, lists, context);

  const sound = unlessUncorrectable(() =>
    unwrapMessage(pipeline.streamMessage(word), envelope, index, (position, data) => {
      if (segments > 1) whole.update(data);
      if (draft) writeAt(draft, position, data);
    }),
  );
  if (!sound) return false;
  if (segments > 1 && index === segments - 1 && !whole.copy().digest().equals(envelope.digest)) return false;
  candidate.descriptors.push(descriptor);
  candidate.agreeingSymbols += agrees.reduce((sum, agreeing) => sum + agreeing, 0);
  candidate.hash = whole;
  return true;
}
