import type { Vector } from "@dallr/galois-fields";

/** Copies `count` elements. Short runs avoid the cost of a view. */
export function copyRun(target: Vector, to: number, source: Vector, from: number, count: number): void {
  if (count > 24) target.set(source.subarray(from, from + count), to);
  else for (let i = 0; i < count; i++) target[to + i] = source[from + i];
}

/** Whether the `count` elements from `a[i]` equal those from `b[j]`. */
export function sameRun(a: Vector, i: number, b: Vector, j: number, count: number): boolean {
  return count > 128 ? runComparer(a, b)(i, j, count) : sameElements(a, i, b, j, count);
}

/** `sameRun` for many runs of two vectors. It compares four bytes at a time, at any alignment. */
export function runComparer(a: Vector, b: Vector): (i: number, j: number, count: number) => boolean {
  const size = a.BYTES_PER_ELEMENT;
  // Asking a tiny array for its buffer moves it off the heap, which costs more than comparing it.
  if (size !== b.BYTES_PER_ELEMENT || Math.min(a.length, b.length) <= 128) {
    return (i, j, count) => sameElements(a, i, b, j, count);
  }
  const left = new DataView(a.buffer, a.byteOffset, a.byteLength);
  const right = new DataView(b.buffer, b.byteOffset, b.byteLength);
  return (i, j, count) =>
    count < 4 ? sameElements(a, i, b, j, count) : sameBytes(left, i * size, right, j * size, count * size);
}

function sameElements(a: Vector, i: number, b: Vector, j: number, count: number): boolean {
  for (let at = 0; at < count; at++) if (a[i + at] !== b[j + at]) return false;
  return true;
}

function sameBytes(a: DataView, i: number, b: DataView, j: number, bytes: number): boolean {
  const last = bytes - 4;
  for (let at = 0; at < last; at += 4)
    if (a.getInt32(i + at, true) !== b.getInt32(j + at, true)) return false;
  return a.getInt32(i + last, true) === b.getInt32(j + last, true);
}
