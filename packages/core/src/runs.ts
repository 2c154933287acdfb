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

/** `copyRun` for many runs between two vectors that do not overlap. Runs of a few dozen bytes gain most. */
export function runCopier(target: Vector, source: Vector): (to: number, from: number, count: number) => void {
  if (!worthViews(target, source)) return (to, from, count) => copyRun(target, to, source, from, count);
  const [into, outOf, size] = [viewOf(target), viewOf(source), target.BYTES_PER_ELEMENT];
  return (to, from, count) => {
    if (count < 4 || count * size > 192) copyRun(target, to, source, from, count);
    else copyBytes(into, to * size, outOf, from * size, count * size);
  };
}

/** `sameRun` for many runs of two vectors. */
export function runComparer(a: Vector, b: Vector): (i: number, j: number, count: number) => boolean {
  if (!worthViews(a, b)) return (i, j, count) => sameElements(a, i, b, j, count);
  const [left, right, size] = [viewOf(a), viewOf(b), a.BYTES_PER_ELEMENT];
  return (i, j, count) =>
    count < 4 ? sameElements(a, i, b, j, count) : sameBytes(left, i * size, right, j * size, count * size);
}

/** Views move four bytes at a time at any alignment, but making one takes a tiny array off the heap. */
function worthViews(a: Vector, b: Vector): boolean {
  return a.BYTES_PER_ELEMENT === b.BYTES_PER_ELEMENT && Math.min(a.length, b.length) > 128;
}

function viewOf(vector: Vector): DataView {
  return new DataView(vector.buffer, vector.byteOffset, vector.byteLength);
}

function copyBytes(target: DataView, to: number, source: DataView, from: number, bytes: number): void {
  const last = bytes - 4;
  let at = 0;
  for (; at + 4 < last; at += 8) {
    target.setInt32(to + at + 4, source.getInt32(from + at + 4, true), true);
    target.setInt32(to + at, source.getInt32(from + at, true), true);
  }
  if (at < last) target.setInt32(to + at, source.getInt32(from + at, true), true);
  target.setInt32(to + last, source.getInt32(from + last, true), true);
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
