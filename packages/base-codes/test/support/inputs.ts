import { listsOf } from "@dallr/core";

export const symbolAt = (code, word, i) => word.subarray(i * code.width, (i + 1) * code.width);

/** Lists that mix up to three codewords with noise, symbols wrong in one lane, and empty lists. */
export function mixedLists(code, random, longest) {
  const { field, width } = code;
  const planted = Array.from({ length: 1 + random.below(3) }, () =>
    code.encode(random.vector(field, code.dimension)),
  );
  const noise = random.below(4);
  const entry = (i) => {
    const symbol = symbolAt(code, planted[random.below(planted.length)], i).slice();
    if (random.below(8) >= noise) return symbol;
    if (random.below(2)) return random.vector(field, width);
    symbol[random.below(width)] = random.below(field.order);
    return symbol;
  };
  const size = () => (random.below(10) ? 1 + random.below(longest) : 0);
  return listsOf(
    code,
    Array.from({ length: code.length }, (_, i) => Array.from({ length: size() }, () => entry(i))),
  );
}
