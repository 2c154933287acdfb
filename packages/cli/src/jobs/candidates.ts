import { createHash, type Hash } from "node:crypto";
import { DallrError, range, type Context, type Json, type Oracle } from "@dallr/core";
import { writeAt, type Handle } from "../files/io.js";
import { discard } from "../files/output.js";
import { envelopeBytes, readEnvelope, writeEnvelope, type Envelope } from "../format/envelope.js";
import type { Layout } from "../format/layout.js";
import { unwrapMessage } from "../format/message.js";

/** The most words of one segment that are read through. Each costs a scan of the input. */
const MOST_WORDS = 16;

/** Below these, finding the damaged symbols first costs more than it saves. */
const SHORTEST_TELLING_LINE = 64;
const LEAST_TELLING_DAMAGE = 0.1;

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

/** What the files are recovered for. */
export interface Purpose {
  /** Makes the file that a candidate's bytes go to. */
  readonly draft?: () => Handle;
  /**
   * Whether to check each word's redundancy too, at the cost of two scans. The digest vouches only for the file's
   * bytes, so without this, crafted damage to the redundancy can go uncounted, and local reads cost more.
   */
  readonly thorough?: boolean;
}

/** One segment of the input, ready to be decoded. */
interface Segment {
  readonly layout: Layout;
  readonly index: number;
  readonly input: Oracle;
  readonly lists: Oracle;
  /** The inner lists if only the symbols marked 1 are read, valid until the next call. */
  listsFrom(symbols: Uint8Array): Oracle;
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
function envelopeAt({ layout, lists, context }: Segment, descriptor: Json): Envelope | undefined {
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
function extend(candidate: Candidate, segment: Segment, descriptor: Json): boolean {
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

/**
 * `extend`, with the symbols that the word's first line shows to be damaged taken as erased. They are then neither
 * read nor searched for in every block. It fails where such symbols are needed for the parts of them that are right.
 */
function extendPastDamage(candidate: Candidate, segment: Segment, descriptor: Json): boolean {
  const { layout, input, lists, context } = segment;
  const { audit, line, plan } = layout.pipeline;
  if (line < SHORTEST_TELLING_LINE) return false;
  const { word, agrees } = audit(descriptor, input, lists, context);
  word.read(range(line));
  const damage = 1 - agrees.reduce((sum, agreeing) => sum + agreeing, 0) / plan.symbols;
  if (damage < LEAST_TELLING_DAMAGE || damage > plan.expectedRadius) return false;
  return extend(candidate, { ...segment, lists: segment.listsFrom(agrees) }, descriptor);
}

/**
 * The candidates that go on through this segment. The first segment founds them, and later ones join by envelope.
 * `onWord` is called as each word starts to be read.
 */
export function advance(
  earlier: readonly Candidate[],
  segment: Segment,
  { draft, thorough }: Purpose,
  onWord: () => void,
): Candidate[] {
  const { layout, index, lists, context } = segment;
  const known = [...earlier];
  let words = 0;
  const accept = (descriptor: Json, guessed: boolean): boolean => {
    if (++words > MOST_WORDS) {
      context.observe?.({ kind: "capped", stage: "file", limit: `${MOST_WORDS} words a segment` });
      return false;
    }
    onWord();
    const envelope = envelopeAt(segment, descriptor);
    if (!envelope) return false;
    let candidate = known.find((other) => writeEnvelope(other.envelope).equals(writeEnvelope(envelope)));
    if (!candidate && index === 0) {
      candidate = {
        envelope,
        descriptors: [],
        draft: draft?.(),
        agreeingSymbols: 0,
        hash: createHash("sha256"),
      };
      known.push(candidate);
    }
    if (!candidate) return false;
    if (candidate.descriptors.length > index) return true;
    return (
      (guessed && extendPastDamage(candidate, segment, descriptor)) || extend(candidate, segment, descriptor)
    );
  };
  // With no guess at all, preprocessing would have no candidate either.
  const { outer } = layout.pipeline;
  const done = !thorough && outer.guess?.(lists, context).every((guess) => accept(guess, true));
  if (!done) for (const descriptor of outer.preprocess(lists, context)) accept(descriptor, false);
  const alive = known.filter(({ descriptors }) => descriptors.length > index);
  for (const candidate of known) if (candidate.draft && !alive.includes(candidate)) discard(candidate.draft);
  return alive;
}
