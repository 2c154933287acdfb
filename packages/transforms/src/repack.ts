import { DallrError, type Field, type Vector } from "@dallr/galois-fields";

/**
 * Rewrites elements of one binary field as elements of another, lowest bit first, until `target` is full.
 * Bits that the source lacks are zeros. Returns whether the bits that did not fit were all zero.
 */
export function repack(to: Field, target: Vector, from: Field, source: Vector): boolean {
  if (to.order === from.order) {
    target.set(source.length > target.length ? source.subarray(0, target.length) : source);
    target.fill(0, source.length);
    return isZeroFrom(source, target.length);
  }
  if (to.characteristic !== 2 || from.characteristic !== 2 || Math.max(to.degree, from.degree) > 16) {
    throw new DallrError(
      "parts-do-not-fit",
      `only binary fields up to GF(2^16) can be packed into each other, not ${from.toString()} into ${to.toString()}`,
    );
  }
  const taken = from.degree;
  const given = to.degree;
  const mask = to.order - 1;
  let pending = 0;
  let bits = 0;
  const octets = (Math.max(given, taken) === 16 ? copyOctets : repackOctets)(given, target, taken, source);
  let read = octets * given;
  for (let i = octets * taken; i < target.length; i++) {
    for (; bits < given; bits += taken) if (read < source.length) pending |= source[read++] << bits;
    target[i] = pending & mask;
    pending >>>= given;
    bits -= given;
  }
  return pending === 0 && isZeroFrom(source, read);
}

/** Between bytes and GF(2^16) on a little-endian machine, packing is copying. Returns the groups of eight moved. */
function copyOctets(given: number, target: Vector, taken: number, source: Vector): number {
  if (Math.min(given, taken) !== 8 || new Uint8Array(Uint16Array.of(1).buffer)[0] !== 1) return 0;
  const octets = Math.floor(Math.min(target.byteLength, source.byteLength) / 16);
  new Uint8Array(target.buffer, target.byteOffset).set(
    new Uint8Array(source.buffer, source.byteOffset, 16 * octets),
  );
  return octets;
}

/**
 * Between bytes and a smaller field, moves eight elements at a time in two 32-bit words, and returns how many
 * such groups it moved. The last few bytes, where a word would overrun, are left to the caller.
 */
function repackOctets(given: number, target: Vector, taken: number, source: Vector): number {
  if (Math.max(given, taken) !== 8) return 0;
  const bits = Math.min(given, taken);
  const [packed, spread] =
    given === 8 ? [bytesOf(target), bytesOf(source)] : [bytesOf(source), bytesOf(target)];
  const octets = Math.max(0, Math.min(Math.floor((packed.byteLength - 8) / bits), spread.byteLength >>> 3));
  (given === 8 ? packOctets : spreadOctets)(packed, spread, bits, octets);
  return octets;
}

function packOctets(packed: DataView, spread: DataView, bits: number, octets: number): void {
  const squeeze = (four: number): number => {
    const pairs = (four & 0x00ff00ff) | ((four & 0xff00ff00) >>> (8 - bits));
    return (pairs & 0xffff) | ((pairs >>> 16) << (2 * bits));
  };
  for (let i = 0; i < octets; i++) {
    const high = squeeze(spread.getInt32(8 * i + 4, true));
    packed.setInt32(i * bits, squeeze(spread.getInt32(8 * i, true)) | (high << (4 * bits)), true);
    packed.setInt32(i * bits + 4, high >>> (32 - 4 * bits), true);
  }
}

function spreadOctets(packed: DataView, spread: DataView, bits: number, octets: number): void {
  const pair = (1 << (2 * bits)) - 1;
  const even = ((1 << bits) - 1) * 0x10001;
  const widen = (four: number): number => {
    const pairs = (four & pair) | (((four >>> (2 * bits)) & pair) << 16);
    return (pairs & even) | (((pairs >>> bits) & even) << 8);
  };
  for (let i = 0; i < octets; i++) {
    spread.setInt32(8 * i, widen(packed.getInt32(i * bits, true)), true);
    spread.setInt32(
      8 * i + 4,
      widen(packed.getInt32(i * bits + (bits >>> 1), true) >>> (4 * (bits & 1))),
      true,
    );
  }
}

function bytesOf(vector: Vector): DataView {
  return new DataView(vector.buffer, vector.byteOffset, vector.byteLength);
}

function isZeroFrom(values: Vector, start: number): boolean {
  for (let i = start; i < values.length; i++) if (values[i] !== 0) return false;
  return true;
}
