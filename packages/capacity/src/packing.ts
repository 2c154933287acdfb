import { galoisField, type Field, type Vector } from "@dallr/galois-fields";
import { repack } from "@dallr/transforms";

/** Elements of a binary field as bytes, lowest bit first. They must fill whole bytes. */
export function toBytes(field: Field, elements: Vector): Uint8Array {
  const bytes = new Uint8Array((elements.length * field.degree) / 8);
  repack(galoisField(256), bytes, field, elements);
  return bytes;
}

/** The inverse of `toBytes`. */
export function toElements(field: Field, bytes: Vector): Vector {
  const elements = field.vector((bytes.length * 8) / field.degree);
  repack(field, elements, galoisField(256), bytes);
  return elements;
}
