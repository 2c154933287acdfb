import { checkInteger, DallrError, type Lists, type Oracle } from "@dallr/core";
import { galoisField } from "@dallr/galois-fields";
import type { LiftedCode } from "@dallr/lifted-rs";
import { repack, streamWord } from "@dallr/transforms";

/** The place of a message's bytes in the outer word: one block of them at each position of the information set. */
export interface MessageLayout {
  /** `count` outer symbols from position `first`, with the message in place and zeros elsewhere. */
  symbols(first: number, count: number, read: (offset: number, target: Uint8Array) => void): Uint8Array;
  read(word: Oracle, offset: number, length: number): Uint8Array;
  stream(word: Oracle): Generator<Uint8Array>;
}

export function messageLayout(code: LiftedCode): MessageLayout {
  const { field, width, order: side } = code;
  const bytes = galoisField(256);
  const blockBytes = (width * field.degree) / 8;

  /** The number of data positions before this one. */
  const rank = (position: number): number => {
    let [low, high] = [0, code.informationSet.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (code.informationSet[middle] < position) low = middle + 1;
      else high = middle;
    }
    return low;
  };

  /** The bytes of the first `count` symbols of a part of the word, all of which must be there. */
  const bytesOf = ({ starts, symbols }: Lists, count: number): Uint8Array => {
    const length = starts.length - 1;
    if (starts[length] !== length) throw new DallrError("uncorrectable", "the decoded word has a gap");
    const message = new Uint8Array(count * blockBytes);
    repack(bytes, message, field, symbols.subarray(0, count * width));
    return message;
  };

  return {
    symbols(first, count, read) {
      const symbols = new Uint8Array(count * width);
      const buffer = new Uint8Array(side * blockBytes);
      // A row's data positions are its first ones.
      for (let row = first; row < first + count; row += side) {
        const blocks = rank(row + side) - rank(row);
        if (blocks === 0) continue;
        const message = buffer.subarray(0, blocks * blockBytes);
        read(rank(row) * blockBytes, message);
        repack(
          field,
          symbols.subarray((row - first) * width, (row - first + blocks) * width),
          bytes,
          message,
        );
      }
      return symbols;
    },

    read(word, offset, length) {
      const total = code.informationSet.length * blockBytes;
      checkInteger("the offset", offset, 0, total);
      checkInteger("the length", length, 0, total - offset);
      if (length === 0) return new Uint8Array(0);
      const first = Math.floor(offset / blockBytes);
      const positions = code.informationSet.subarray(first, Math.ceil((offset + length) / blockBytes));
      const skip = offset - first * blockBytes;
      return bytesOf(word.read(positions), positions.length).subarray(skip, skip + length);
    },

    *stream(word) {
      let row = 0;
      for (const lists of streamWord(word, side)) {
        const bytes = bytesOf(lists, rank(row + side) - rank(row));
        if (bytes.length > 0) yield bytes;
        row += side;
      }
    },
  };
}
