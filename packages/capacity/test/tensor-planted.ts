import { batchOracle, listsOf, range, sameRun, seededRandom, type Code, type Oracle } from "@dallr/core";
import type { Vector } from "@dallr/galois-fields";

/** An input over planted codewords. `listAt` gets their symbols at a position, and a source of other symbols. */
export function planted(
  code: Code,
  words: readonly Vector[],
  listAt: (symbols: Vector[], position: number, chance: () => number, junk: () => Vector) => Vector[],
): Oracle {
  const { field, width } = code;
  return batchOracle(code, (positions) =>
    listsOf(
      code,
      Array.from(positions, (position) => {
        const random = seededRandom(position);
        const symbols = words.map((word) => word.subarray(position * width, (position + 1) * width));
        return listAt(symbols, position, random.fraction, () => random.vector(field, width));
      }),
    ),
  );
}

/** Seeded random codewords. */
export function codewords(code: Code, count: number, seed: number): Vector[] {
  const random = seededRandom(2 ** 40 + seed);
  return Array.from({ length: count }, () => code.encode(random.vector(code.field, code.dimension)));
}

/** How an opened word stands to a codeword, read `step` positions at a time. */
export function compare(word: Oracle, codeword: Vector, step: number): { holes: number; wrong: number } {
  const { width } = word;
  let [holes, wrong] = [0, 0];
  for (let start = 0; start < word.length; start += step) {
    const { starts, symbols } = word.read(range(step, start));
    for (let i = 0; i < step; i++) {
      if (starts[i] === starts[i + 1]) holes++;
      else if (!sameRun(symbols, starts[i] * width, codeword, (start + i) * width, width)) wrong++;
    }
  }
  return { holes, wrong };
}
