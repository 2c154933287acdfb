/**
 * Where the pieces of the inner codewords ("blocks") are stored. A stored symbol is `slots` pieces side by
 * side, and piece j of a block takes slot j mod `slots`. Concatenation and AEL differ in nothing else.
 */
export interface Wiring {
  readonly symbols: number;
  readonly slots: number;
  symbolOf(block: number, piece: number): number;
  blockOf(symbol: number, slot: number): number;
  pieceOf(symbol: number, slot: number): number;
}

/** Symbols that all hold pieces of a batch's blocks in the same run of slots. */
export interface Run {
  readonly symbols: readonly number[];
  /** The piece in the first slot of the run. */
  readonly piece: number;
  readonly count: number;
  /** Symbol by symbol and slot by slot, the index within the batch of the piece's block. */
  readonly blocks: Int32Array;
}

/** The most pieces in one run, so that the data of a run stays in the processor's cache. */
const RUN_PIECES = 2048;

export function isConsecutive(positions: ArrayLike<number>): boolean {
  for (let i = 1; i < positions.length; i++) if (positions[i] !== positions[0] + i) return false;
  return true;
}

/**
 * Covers all the pieces of a batch of distinct blocks with the longest runs of neighbouring slots, since each
 * run of a symbol costs one access to a file. `visit` must not keep its argument.
 */
export function forEachRun(
  wiring: Wiring,
  pieces: number,
  batch: ArrayLike<number>,
  visit: (run: Run) => void,
): void {
  const { slots } = wiring;
  const first = batch[0];
  const size = batch.length;
  const scattered = isConsecutive(batch) ? undefined : new Map(Array.from(batch, (block, i) => [block, i]));
  const indexAt = (symbol: number, slot: number): number => {
    const block = wiring.blockOf(symbol, slot);
    if (scattered) return scattered.get(block) ?? -1;
    return block >= first && block < first + size ? block - first : -1;
  };
  const blocks = new Int32Array(RUN_PIECES + 2 * slots);
  for (let piece = 0; piece < pieces; piece++) {
    const slot = piece % slots;
    let symbols: number[] = [];
    let count = 0;
    const flush = (): void => {
      if (symbols.length > 0) visit({ symbols, piece, count, blocks });
      symbols = [];
    };
    for (let i = 0; i < size; i++) {
      const symbol = wiring.symbolOf(batch[i], piece);
      if (slot > 0 && indexAt(symbol, slot - 1) >= 0) continue;
      const at = symbols.length * count;
      let length = 0;
      for (let index = i; index >= 0; index = slot + length < slots ? indexAt(symbol, slot + length) : -1) {
        blocks[at + length++] = index;
      }
      if (length !== count || at >= RUN_PIECES) {
        flush();
        blocks.copyWithin(0, at, at + length);
        count = length;
      }
      symbols.push(symbol);
    }
    flush();
  }
}
