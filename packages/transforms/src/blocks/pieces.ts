import type { Vector } from "@dallr/galois-fields";

export function bytesOf(vector: Vector): DataView {
  return new DataView(vector.buffer, vector.byteOffset, vector.byteLength);
}

/** Copies a few dozen bytes, at any alignment, several times faster than `set` on a fresh view. */
export function copyPiece(target: DataView, to: number, source: DataView, from: number, bytes: number): void {
  if (bytes < 4) {
    for (let i = 0; i < bytes; i++) target.setUint8(to + i, source.getUint8(from + i));
    return;
  }
  const last = bytes - 4;
  let i = 0;
  for (; i + 16 <= bytes; i += 16) {
    target.setInt32(to + i + 12, source.getInt32(from + i + 12, true), true);
    target.setInt32(to + i + 8, source.getInt32(from + i + 8, true), true);
    target.setInt32(to + i + 4, source.getInt32(from + i + 4, true), true);
    target.setInt32(to + i, source.getInt32(from + i, true), true);
  }
  for (; i < last; i += 4) target.setInt32(to + i, source.getInt32(from + i, true), true);
  target.setInt32(to + last, source.getInt32(from + last, true), true);
}
