import type { SubspaceDesignCode } from "@dallr/base-codes";
import { range, wordLists } from "@dallr/core";
import { matrices, type Vector } from "@dallr/galois-fields";
import { xorExpander } from "@dallr/expanders";
import { scrambler } from "../samples.js";
import { blockDamage } from "./cover.js";
import { innerRecoverer, type Practical, type Strike } from "./testbed.js";

/** What an attacker writes into a symbol, and what that does to a block. */
export interface Weapon {
  readonly name: string;
  readonly strike: (seed: number) => Strike;
  /** The edges of a block whose pieces it changes. */
  readonly edges: Uint32Array;
  /** The most of them that can be struck while the right entry stays first in the block's list. */
  readonly tolerated: number;
  /** Whether a block that is struck more often gives a wrong entry, rather than none. */
  readonly misleads: boolean;
}

export function noise(seed: number): Strike {
  const scramble = scrambler(`noise ${seed}`);
  return (symbol) => symbol.set(scramble(symbol));
}

/** Errors in only the last lanes of each piece, which give the inner decoder fewer equations to locate them. */
function narrowNoise(width: number, lanes: number): Weapon["strike"] {
  return (seed) => {
    const scramble = scrambler(`narrow ${seed}`);
    return (symbol) =>
      scramble(new Uint8Array((symbol.length / width) * lanes)).forEach((value, i) => {
        symbol[(Math.floor(i / lanes) + 1) * width - 1 - (i % lanes)] ^= value || 1;
      });
  };
}

/**
 * An inner codeword with nearly the fewest non-zero pieces. The code is systematic, so it is enough to choose the
 * data of the first few pieces such that the check lanes of the other data pieces come to zero.
 */
function lightCodeword(code: SubspaceDesignCode): Vector {
  const { field, width, checks, degreeBound, dimension } = code;
  const free = Math.floor((degreeBound * checks) / width) + 1;
  const [rows, columns] = [(degreeBound - free) * checks, free * (width - checks)];
  const data = field.vector(rows * columns);
  for (let column = 0; column < columns; column++) {
    const word = code.encode(field.vector(dimension).fill(1, column, column + 1));
    for (let row = 0; row < rows; row++) {
      data[row * columns + column] = word[(free + Math.floor(row / checks)) * width + (row % checks)];
    }
  }
  const message = field.vector(dimension);
  message.set(matrices(field).nullSpace({ rows, columns, data }).data.subarray(0, columns));
  return code.encode(message);
}

/** Noise, then narrow noise, then decoys, each tried on the real inner decoder to learn what a block tolerates. */
export function weaponsAgainst(pipeline: Practical): Weapon[] {
  const inner = innerRecoverer(pipeline);
  const code = inner.code as SubspaceDesignCode;
  const { width, length } = code;

  // A symbol has the shape of a block, and the code is linear, so a struck zero symbol is an error pattern.
  function calibrate(name: string, strike: Weapon["strike"]): Weapon {
    const pattern = new Uint8Array(length * width);
    strike(0)(pattern, 0);
    const edges = range(length).filter((j) => pattern.subarray(j * width, (j + 1) * width).some(Boolean));
    const firstEntry = (struck: number): Vector | undefined =>
      inner.recover(wordLists(code, pattern.slice().fill(0, (edges.at(struck) ?? length) * width)))
        .codewords[0];
    let [low, high] = [0, edges.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (firstEntry(middle)?.some(Boolean) === false) low = middle;
      else high = middle;
    }
    return { name, strike, edges, tolerated: low, misleads: firstEntry(high) !== undefined };
  }

  const narrow = [1, 2, 3, 4, 6, 8]
    .map((lanes) => calibrate(`noise in ${lanes} of ${width} lanes`, narrowNoise(width, lanes)))
    .reduce((a, b) => (b.tolerated < a.tolerated ? b : a));
  const decoy = lightCodeword(code);
  const addDecoy: Strike = (symbol) => code.field.kernel.addScaled(symbol, decoy, 1);
  return [calibrate("noise", noise), narrow, calibrate("decoys", () => addDecoy)];
}

/**
 * A weapon at these symbols, kept to the pieces of the blocks that it overwhelms. Other blocks would be recovered
 * anyway, but by the inner decoder's slowest path, and a trial would take many times as long.
 */
export function focused(
  { plan }: Practical,
  weapon: Weapon,
  symbols: readonly number[],
  seed: number,
): Strike {
  const { degree, innerWidth } = plan.parameters;
  const graph = xorExpander({ vertices: plan.symbols, degree });
  const hits = blockDamage(graph, symbols, weapon.edges);
  const strike = weapon.strike(seed);
  return (symbol, position) => {
    const struck = symbol.slice();
    strike(struck, position);
    for (const edge of weapon.edges) {
      if (hits[graph.left(position, edge)] <= weapon.tolerated) continue;
      symbol.set(struck.subarray(edge * innerWidth, (edge + 1) * innerWidth), edge * innerWidth);
    }
  };
}
