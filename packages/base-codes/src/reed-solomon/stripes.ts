import type { Field, Matrix, Vector } from "@dallr/galois-fields";

/** The symbols in one stripe of all shards together, so that a stripe stays in the processor's cache. */
const STRIPE_SYMBOLS = 2 ** 17;

/** A shard as one- or two-byte symbols, the low byte first. */
export function toSymbols(shard: Uint8Array, symbolBytes: number): Vector {
  if (symbolBytes === 1) return shard;
  const symbols = new Uint16Array(shard.length / 2);
  for (let i = 0; i < symbols.length; i++) symbols[i] = shard[2 * i] | (shard[2 * i + 1] << 8);
  return symbols;
}

/** The inverse of {@link toSymbols}. */
export function toBytes(symbols: Vector): Uint8Array {
  if (symbols instanceof Uint8Array) return symbols;
  const shard = new Uint8Array(2 * symbols.length);
  for (let i = 0; i < symbols.length; i++) {
    shard[2 * i] = symbols[i];
    shard[2 * i + 1] = symbols[i] >> 8;
  }
  return shard;
}

/** Shows `visit` the product matrix · sources, a stripe of columns at a time, until it returns true. */
function eachStripe(
  { kernel }: Field,
  matrix: Matrix,
  sources: readonly Vector[],
  firstColumn: number,
  visit: (product: Vector, start: number, columns: number) => boolean,
): void {
  const length = sources[0].length;
  const width = Math.min(length, 256 * Math.ceil(STRIPE_SYMBOLS / (matrix.rows + matrix.columns) / 256));
  kernel.withScratch((allocate) => {
    const left = { ...matrix, data: allocate(matrix.data.length) };
    left.data.set(matrix.data);
    const input = allocate(matrix.columns * width);
    const output = allocate(matrix.rows * width);
    for (let start = firstColumn; start < length; start += width) {
      const columns = Math.min(width, length - start);
      sources.forEach((source, i) => input.set(source.subarray(start, start + columns), i * columns));
      const product = { rows: matrix.rows, columns, data: output.fill(0) };
      kernel.multiplyAdd(product, left, { rows: matrix.columns, columns, data: input });
      if (visit(output, start, columns)) return;
    }
  });
}

/** The rows of matrix · sources, as views on one new array. */
export function combine(field: Field, matrix: Matrix, sources: readonly Vector[]): Vector[] {
  const length = sources[0].length;
  const all = field.vector(matrix.rows * length);
  eachStripe(field, matrix, sources, 0, (product, start, columns) => {
    for (let i = 0; i < matrix.rows; i++)
      all.set(product.subarray(i * columns, (i + 1) * columns), i * length + start);
    return false;
  });
  return Array.from({ length: matrix.rows }, (_, i) => all.subarray(i * length, (i + 1) * length));
}

/** The first column from `firstColumn` on in which matrix · sources differs from `expected`, or −1. */
export function firstMismatch(
  field: Field,
  matrix: Matrix,
  sources: readonly Vector[],
  expected: readonly Vector[],
  firstColumn: number,
): number {
  let found = -1;
  eachStripe(field, matrix, sources, firstColumn, (product, start, columns) => {
    let agreed = columns;
    expected.forEach((row, i) => {
      for (let j = 0; j < agreed; j++) if (product[i * columns + j] !== row[start + j]) agreed = j;
    });
    if (agreed < columns) found = start + agreed;
    return found >= 0;
  });
  return found;
}
