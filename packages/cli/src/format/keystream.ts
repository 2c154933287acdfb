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
  const xorByte = (bytes: Uint8Array, at: number, offset: number): void => {
    bytes[at] ^= wordAt((offset + at) >>> 2, first, second) >>> (8 * ((offset + at) & 3));
  };
  return (bytes, offset) => {
    const head = Math.min(bytes.length, -offset & 3);
    const end = bytes.length - ((bytes.length - head) & 3);
    for (let at = 0; at < head; at++) xorByte(bytes, at, offset);
    xorWords(viewOf(bytes.subarray(head, end)), (offset + head) >>> 2, first, second);
    for (let at = end; at < bytes.length; at++) xorByte(bytes, at, offset);
  };
}

function wordAt(index: number, first: number, second: number): number {
  return mix(mix(index ^ first) ^ second);
}

function xorWords(view: DataView, index: number, first: number, second: number): void {
  for (let at = 0, end = view.byteLength; at < end; at += 4) {
    view.setInt32(at, view.getInt32(at, true) ^ wordAt(index++, first, second), true);
  }
}

/** The pad is the keystream of this key. */
const PAD_KEY = "dallrpad";
const PAD = viewOf(new Uint8Array(MOST_SYMBOL_BYTES));
keystream(Buffer.from(PAD_KEY), 0)(new Uint8Array(PAD.buffer), 0);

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
  const pad = PAD;
  let i = 0;
  for (; i + 8 <= count; i += 8) {
    target.setInt32(to + i + 4, source.getInt32(from + i + 4, true) ^ pad.getInt32(lane + i + 4, true), true);
    target.setInt32(to + i, source.getInt32(from + i, true) ^ pad.getInt32(lane + i, true), true);
  }
  for (; i < count; i++) target.setUint8(to + i, source.getUint8(from + i) ^ pad.getUint8(lane + i));
}
