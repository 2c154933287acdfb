import type { EncodingIO } from "@dallr/capacity";
import { readAt, writeAt, type Handle } from "../files/io.js";
import { readEnvelope, sliceOf } from "../format/envelope.js";
import { FRAME_BYTES } from "../format/frame.js";
import { copyPayload, keystream, viewOf } from "../format/keystream.js";
import { layoutOf, symbolOffset } from "../format/layout.js";
import { collectGarbage } from "../threads/garbage.js";

export interface EncodingSetup {
  readonly frame: Uint8Array;
  readonly envelope: Uint8Array;
  readonly source: Handle;
  readonly scratch: Handle;
  readonly target: Handle;
  readonly taskBytes: number;
}

export interface EncodingTask {
  readonly segment: number;
  readonly stage: number;
  readonly task: number;
}

/** Runs the pipeline's encoding tasks between files, adding the envelope, the whitening, the pad and the frames. */
export function encodingService(setup: EncodingSetup): (task: EncodingTask) => undefined {
  const { frame, envelope, source, scratch, target } = setup;
  const layout = layoutOf(frame);
  const { stages } = layout.pipeline.encoding(setup.taskBytes);
  const { length, digest } = readEnvelope(envelope, layout.segments);
  const outgoing = new Uint8Array(layout.symbolBytes);
  const outgoingView = viewOf(outgoing);
  // Most writes come from one buffer, so its view is made once.
  let incoming = outgoingView;

  const segmentIO = (segment: number): EncodingIO => {
    const slice = sliceOf(length, layout.segments, segment);
    const whiten = keystream(digest, segment);
    return {
      readMessage(offset, bytes) {
        const head = envelope.subarray(offset, offset + bytes.length);
        bytes.set(head);
        const body = bytes.subarray(head.length);
        const from = Math.max(0, offset - envelope.length);
        const present = Math.max(0, Math.min(body.length, slice.bytes - from));
        readAt(source, slice.start + from, body, 0, present);
        whiten(body.fill(0, present), from);
      },
      readScratch: (offset, bytes) => readAt(scratch, offset, bytes),
      writeScratch: (offset, bytes) => writeAt(scratch, offset, bytes),
      write(symbol, lane, bytes) {
        if (incoming.buffer !== bytes.buffer) incoming = new DataView(bytes.buffer);
        const framed = lane === 0 ? FRAME_BYTES : 0;
        if (framed) outgoing.set(frame);
        copyPayload(outgoingView, framed, incoming, bytes.byteOffset, lane, bytes.length);
        const position = symbolOffset(layout, segment, symbol) + FRAME_BYTES + lane - framed;
        writeAt(target, position, outgoing, framed + bytes.length);
      },
    };
  };

  return ({ segment, stage, task }) => {
    collectGarbage();
    stages[stage].run(task, segmentIO(segment));
  };
}
