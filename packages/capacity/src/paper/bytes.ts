import { checkShape, laneOracle, type Oracle, type Shape } from "@dallr/core";
import { galoisField } from "@dallr/galois-fields";
import { toElements } from "../packing.js";

/** Two elements of GF(2^12) fill three bytes. */
const PAIR_BYTES = 3;

/** An oracle of stored bytes, read as the symbols of a code over GF(2^12). */
export function unpacked(code: Shape, input: Oracle): Oracle {
  const { field, width, length } = code;
  checkShape("the input", { field: galoisField(256), width: (width / 2) * PAIR_BYTES, length }, input);
  return laneOracle(
    code,
    (positions, { start, count }) => {
      const first = Math.floor(start / 2);
      const pairs = Math.ceil((start + count) / 2) - first;
      const { starts, symbols } = input.read(positions, {
        start: first * PAIR_BYTES,
        count: pairs * PAIR_BYTES,
      });
      const lane = (index: number): number => 2 * first + (index % (2 * pairs));
      const wanted = toElements(field, symbols).filter((_, i) => lane(i) >= start && lane(i) < start + count);
      return { width: count, starts, symbols: wanted };
    },
    `unpack(${input.id})`,
  );
}
