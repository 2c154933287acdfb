import { checkInteger, DallrError, lazy, range } from "@dallr/core";
import { galoisField, interpolationMatrix, type Vector } from "@dallr/galois-fields";
import { correct } from "./errata.js";
import { layoutOf } from "./layout.js";
import { otherPositions } from "./received.js";
import { combine, firstMismatch, toBytes, toSymbols } from "./stripes.js";

/** Every shard in order, data first, with `null` or `undefined` for each that is lost. */
export type Shards = readonly (Uint8Array | null | undefined)[];

/** The outcome of {@link ErasureCoder.repair}. Indices count from 0 and are in increasing order. */
export interface ShardRepair {
  /** Every shard as it was encoded. */
  readonly shards: Uint8Array[];
  readonly missing: number[];
  /** The shards that were present but wrong. */
  readonly corrupt: number[];
}

/**
 * Reed-Solomon coding across byte arrays of one length. No method changes its arguments, and a result holds the
 * very arrays that it was given for the shards that needed no work.
 */
export interface ErasureCoder {
  readonly dataShards: number;
  readonly parityShards: number;
  /** Cuts bytes into data shards, the last padded with zeros. Keep the length for {@link join}. */
  split(bytes: Uint8Array): Uint8Array[];
  /** The first `length` bytes of the data shards. Any parity shards after them are ignored. */
  join(shards: Shards, length: number): Uint8Array;
  /** The data shards, followed by their parity shards. */
  encode(data: readonly Uint8Array[]): Uint8Array[];
  /** Rebuilds up to `parityShards` missing shards. It trusts those present, and checks none of them. */
  reconstruct(shards: Shards): Uint8Array[];
  /**
   * Finds corrupt shards without any checksum, and rebuilds them with the missing ones, provided that
   * 2·corrupt + missing ≤ parityShards. It throws an "uncorrectable" `DallrError` if no encoding is that close.
   */
  repair(shards: Shards): ShardRepair;
}

/** The most entries in a coding matrix, which has one for each pair of a data and a parity shard. */
const LARGEST_MATRIX = 2 ** 26;

/**
 * Shard i holds the values at the point i of the polynomials through the data shards. Up to 256 shards, a symbol
 * is a byte in GF(2^8). Beyond, it is two bytes of GF(2^16), low byte first, and shards have an even length.
 */
export function erasureCoder(options: {
  readonly dataShards: number;
  readonly parityShards: number;
}): ErasureCoder {
  const { dataShards, parityShards } = options;
  checkInteger("dataShards", dataShards, 1, 2 ** 16);
  checkInteger("parityShards", parityShards, 0, 2 ** 16 - dataShards);
  if (dataShards * Math.max(dataShards, parityShards) > LARGEST_MATRIX) {
    throw new DallrError(
      "too-large",
      `${dataShards} + ${parityShards} shards need a matrix of more than ${LARGEST_MATRIX} entries`,
    );
  }
  const total = dataShards + parityShards;
  const symbolBytes = total > 256 ? 2 : 1;
  const field = galoisField(256 ** symbolBytes);
  const indices = Array.from(range(total));
  const encoder = lazy(() =>
    interpolationMatrix(field, indices.slice(0, dataShards), indices.slice(dataShards)),
  );
  const layout = layoutOf(field, field.elements(indices), dataShards, {
    multipliers: field.vector(total).fill(1),
  });

  /** The shards as symbols, empty where they are missing. */
  function read(shards: Shards, count: number): { symbols: Vector[]; present: number[]; missing: number[] } {
    const length = commonLength(shards, count);
    if (length % symbolBytes !== 0) {
      throw new DallrError("wrong-length", `beyond 256 shards their length must be even, not ${length}`);
    }
    const missing = indices.filter((i) => !shards[i]);
    if (missing.length > parityShards) {
      throw new DallrError(
        "uncorrectable",
        `${missing.length} shards are missing, and at most ${parityShards} may be`,
      );
    }
    const symbols = Array.from(shards, (shard) => toSymbols(shard ?? new Uint8Array(0), symbolBytes));
    return { symbols, present: indices.filter((i) => shards[i]), missing };
  }

  /** All shards: the trusted ones as they are, and the others made from them. */
  function rebuild(shards: Shards, symbols: Vector[], trusted: number[]): Uint8Array[] {
    const from = trusted.slice(0, dataShards);
    const wanted = otherPositions(trusted, total);
    const result = indices.map((i) => shards[i] as Uint8Array);
    if (wanted.length === 0) return result;
    const isEncoding = wanted.length === parityShards && wanted[0] === dataShards;
    const matrix = isEncoding ? encoder() : interpolationMatrix(field, from, wanted);
    combine(
      field,
      matrix,
      from.map((i) => symbols[i]),
    ).forEach((row, i) => (result[wanted[i]] = toBytes(row)));
    return result;
  }

  /** Decodes one column wherever the trusted shards disagree. Each such column exposes at least one more. */
  function consistentShards(symbols: Vector[], present: number[], missing: number[]): number[] {
    for (let trusted = present, column = 0; ;) {
      const [from, to] = [trusted.slice(0, dataShards), trusted.slice(dataShards)];
      const [sources, expected] = [from, to].map((group) => group.map((i) => symbols[i]));
      column = firstMismatch(field, interpolationMatrix(field, from, to), sources, expected, column);
      if (column < 0) return trusted;
      const word = field.vector(total);
      for (const i of present) word[i] = symbols[i][column];
      const wrong = new Set(correct(layout, word, missing) ?? present);
      trusted = trusted.filter((i) => !wrong.has(i));
      const most = (parityShards - missing.length) >> 1;
      if (present.length - trusted.length > most) {
        throw new DallrError(
          "uncorrectable",
          `more shards are corrupt than the ${most} that can be located beside ${missing.length} missing ones`,
        );
      }
    }
  }

  return {
    dataShards,
    parityShards,
    split(bytes) {
      checkBytes("the data", bytes);
      const size = Math.ceil(bytes.length / dataShards / symbolBytes) * symbolBytes;
      return Array.from({ length: dataShards }, (_, i) => {
        const shard = new Uint8Array(size);
        shard.set(bytes.subarray(i * size, (i + 1) * size));
        return shard;
      });
    },
    join(shards, length) {
      const data = allPresent(shards.slice(0, dataShards));
      const size = commonLength(data, dataShards);
      checkInteger("the length", length, 0, size * dataShards);
      const bytes = new Uint8Array(length);
      for (let i = 0; i * size < length; i++) bytes.set(data[i].subarray(0, length - i * size), i * size);
      return bytes;
    },
    encode(data) {
      const { symbols, present } = read(allPresent(data), dataShards);
      return rebuild(data, symbols, present);
    },
    reconstruct(shards) {
      const { symbols, present } = read(shards, total);
      return rebuild(shards, symbols, present);
    },
    repair(shards) {
      const { symbols, present, missing } = read(shards, total);
      const trusted = consistentShards(symbols, present, missing);
      const corrupt = otherPositions([...trusted, ...missing], total);
      return { shards: rebuild(shards, symbols, trusted), missing, corrupt };
    },
  };
}

function checkBytes(what: string, bytes: unknown): void {
  if (!(bytes instanceof Uint8Array))
    throw new DallrError("invalid-parameter", `${what} must be a Uint8Array`);
}

function allPresent(shards: Shards): Uint8Array[] {
  return Array.from(shards, (shard, i) => {
    if (shard) return shard;
    throw new DallrError(
      "invalid-parameter",
      `data shard ${i} is missing, and only reconstruct and repair allow that`,
    );
  });
}

/** The one length of the shards that are present, of which there are `count` with the missing ones. */
function commonLength(shards: Shards, count: number): number {
  if (shards.length !== count) {
    throw new DallrError("wrong-length", `there are ${shards.length} shards, but ${count} are needed`);
  }
  const first = shards.findIndex(Boolean);
  const length = shards[first]?.length ?? 0;
  shards.forEach((shard, i) => {
    if (!shard) return;
    checkBytes(`shard ${i}`, shard);
    if (shard.length === length) return;
    throw new DallrError(
      "wrong-length",
      `shard ${i} has ${shard.length} bytes, but shard ${first} has ${length}`,
    );
  });
  return length;
}
