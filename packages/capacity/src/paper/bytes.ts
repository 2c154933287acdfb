import { checkShape, laneOracle, type Oracle, type Shape } from "@dallr/core";
import { galoisField, type Field, type Vector } from "@dallr/galois-fields";
import { repack } from "@dallr/transforms";

/** Two elements of GF(2^12) fill three bytes. */
const PAIR_BYTES = 3;

export function toBytes(field: Field, elements: Vector): Uint8Array {
  const bytes = new Uint8Array((elements.length / 2) * PAIR_BYTES);
  repack(galoisField(256), bytes, field, elements);
  return bytes;
}

export function toElements(field: Field, bytes: Vector): Vector {
  const elements = field.vector((bytes.length / PAIR_BYTES) * 2);
  repack(field, elements, galoisField(256), bytes);
  return elements;
}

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
