/** The most bytes in a stored symbol, frame included. */
export const MOST_SYMBOL_BYTES = 32 * 1024;

/** A view that reads words at any alignment. */
export function viewOf(bytes: ArrayBufferView): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The finaliser of Appleby's MurmurHash3: a permutation of the 32-bit words. */
export function mix(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** XORs `bytes`, in place, with a keystream from its byte `offset` on. */
export type Keystream = (bytes: Uint8Array, offset: number) => void;

/**
 * A seekable stream that makes the codewords of similar files unrelated. It is not encryption. A cipher from
 * `node:crypto` would allocate on every seek, and the encoder seeks once for every few hundred bytes.
 */
export function keystream(digest: Uint8Array, segment: number): Keystream {
  const key = viewOf(digest);
  const first = key.getInt32(0, true);
  const second = key.getInt32(4, true) ^ segment;
  return (bytes, offset) => {
    const view = viewOf(bytes);
    let index = Math.floor(offset / 4) | 0;
    for (let at = -(offset % 4); at < bytes.length; at += 4) {
      const word = mix(mix(index++ ^ first) ^ second);
      if (at >= 0 && at + 4 <= bytes.length) view.setInt32(at, view.getInt32(at, true) ^ word, true);
      else {
        for (let i = Math.max(0, at); i < Math.min(at + 4, bytes.length); i++)
          bytes[i] ^= word >>> (8 * (i - at));
      }
    }
  };
}

/** The pad is the keystream of this key. */
const PAD_KEY = "dallrpad";
const pad = viewOf(new Uint8Array(MOST_SYMBOL_BYTES));
keystream(Buffer.from(PAD_KEY), 0)(new Uint8Array(pad.buffer), 0);

/**
 * Copies `count` bytes of a payload, the first of them at `lane`, putting the pad on or taking it off. Every
 * payload is stored XORed with this one fixed pad. Symbols filled with one byte value then read as noise, where
 * they would otherwise vote together for a constant codeword.
 */
export function copyPayload(
  target: DataView,
  to: number,
  source: DataView,
  from: number,
  lane: number,
  count: number,
): void {
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    target.setInt32(to + i, source.getInt32(from + i, true) ^ pad.getInt32(lane + i, true), true);
  }
  for (; i < count; i++) target.setUint8(to + i, source.getUint8(from + i) ^ pad.getUint8(lane + i));
}
