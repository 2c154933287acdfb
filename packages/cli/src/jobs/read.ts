import { closeSync } from "node:fs";
import { boundedCache, DallrError, meter, type Meter, type Oracle } from "@dallr/core";
import { STANDARD_OUTPUT, writeAt, type Input } from "../files/io.js";
import type { Workspace } from "../files/workspace.js";
import { fingerprint, FINGERPRINT_BYTES, readDescriptor } from "../format/descriptor.js";
import { envelopeBytes, sliceOf } from "../format/envelope.js";
import { keystream } from "../format/keystream.js";
import { symbolOracle } from "../format/symbols.js";
import type { Choice, Reader, ReadStatistics } from "../types.js";
import { choose } from "./recover.js";

const CACHE_BYTES = 16 * 2 ** 20;
const CHUNK_BYTES = 4 * 2 ** 20;

export function readerOf(input: Input, prepared: Input, candidate: number): Reader {
  const { descriptor, layout } = readDescriptor(prepared);
  const [file] = choose(descriptor.candidates, candidate);
  if (input.size !== descriptor.input.bytes || fingerprint(input) !== descriptor.input.fingerprint) {
    throw new DallrError(
      "invalid-descriptor",
      `${input.name} is not as it was when ${prepared.name} was prepared; run dallr prepare again`,
    );
  }
  const { pipeline, segments } = layout;
  const context = { cache: boundedCache(CACHE_BYTES) };
  const each = sliceOf(file.bytes, segments, 0).bytes;
  let current: { segment: number; symbols: Meter; word: Oracle } | undefined;
  let touched = FINGERPRINT_BYTES;
  let closed = false;

  const wordOf = (segment: number): Oracle => {
    if (current?.segment !== segment) {
      const symbols = meter(symbolOracle(layout, [input], segment));
      const word = pipeline.outer.open(
        file.segments[segment],
        pipeline.innerLists(symbols, context),
        context,
      );
      touched += current?.symbols.elements ?? 0;
      current = { segment, symbols, word };
    }
    return current.word;
  };

  return {
    bytes: file.bytes,
    get bytesTouched() {
      return touched + (current?.symbols.elements ?? 0);
    },
    ...(Math.floor(input.modified) !== descriptor.input.modified && {
      warning: `${input.name} was written or copied since it was prepared; if any byte of it changed, reads may be wrong`,
    }),
    read(offset, length) {
      if (closed) throw new DallrError("invalid-parameter", "the reader is closed");
      checkRange(offset, length, file.bytes);
      const result = new Uint8Array(length);
      for (let done = 0; done < length;) {
        const segment = Math.floor((offset + done) / each);
        const from = (offset + done) % each;
        const part = result.subarray(done, done + Math.min(each - from, CHUNK_BYTES));
        part.set(pipeline.readMessage(wordOf(segment), envelopeBytes(segments) + from, part.length));
        keystream(Buffer.from(file.sha256, "hex"), segment)(part, from);
        done += part.length;
      }
      return result;
    },
    close() {
      if (!closed) closeSync(input.fd);
      closed = true;
    },
  };
}

function checkRange(offset: number, length: number, size: number): void {
  if (
    Number.isInteger(offset) &&
    Number.isInteger(length) &&
    offset >= 0 &&
    length >= 0 &&
    offset + length <= size
  )
    return;
  throw new DallrError(
    "out-of-range",
    `${length} bytes from offset ${offset} do not lie within the file's ${size} bytes`,
  );
}

export interface ReadRequest extends Choice {
  readonly input: string;
  readonly descriptor: string;
  readonly offset: number;
  readonly length: number;
}

/** Writes a range of the file to standard output. */
export function read(
  { input, descriptor, offset, length, candidate }: ReadRequest,
  workspace: Workspace,
): ReadStatistics {
  const encoded = workspace.input(input);
  const reader = readerOf(encoded, workspace.input(descriptor), candidate ?? 1);
  checkRange(offset, length, reader.bytes);
  for (let done = 0; done < length; done += CHUNK_BYTES) {
    writeAt(STANDARD_OUTPUT, null, reader.read(offset + done, Math.min(CHUNK_BYTES, length - done)));
  }
  const { bytesTouched, warning } = reader;
  return { bytesRead: length, bytesTouched, encodedBytes: encoded.size, warning };
}
