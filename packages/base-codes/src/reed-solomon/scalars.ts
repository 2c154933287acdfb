import type { Field } from "@dallr/galois-fields";

/** The arithmetic of the loops that are too short for a kernel. Operands are trusted, and divisors non-zero. */
export type Scalars = Pick<Field, "add" | "sub" | "mul" | "div">;

/**
 * A field's own operations check their operands, and the engine stops inlining them once a program has used
 * several fields, which makes decoding four times slower. All instances of a class share its methods.
 */
class BinaryScalars implements Scalars {
  private readonly units: number;
  private readonly log: Int32Array;
  /** Two periods of powers and then zeros, among which the logarithm of zero lands. */
  private readonly exp: Uint16Array;

  constructor({ order, generator, mul }: Field) {
    this.units = order - 1;
    this.log = new Int32Array(order).fill(2 * this.units);
    this.exp = new Uint16Array(4 * order);
    for (let i = 0, power = 1; i < this.units; i++, power = mul(power, generator)) {
      this.log[power] = i;
      this.exp[i] = this.exp[this.units + i] = power;
    }
  }

  add(a: number, b: number): number {
    return a ^ b;
  }

  sub(a: number, b: number): number {
    return a ^ b;
  }

  mul(a: number, b: number): number {
    return this.exp[this.log[a] + this.log[b]];
  }

  div(a: number, b: number): number {
    return this.exp[this.log[a] + this.units - this.log[b]];
  }
}

const known = new WeakMap<Field, Scalars>();

/** The fastest arithmetic for a field. Its tables live as long as the field does. */
export function scalarsOf(field: Field): Scalars {
  if (field.characteristic !== 2 || field.order > 2 ** 16) return field;
  let scalars = known.get(field);
  if (!scalars) known.set(field, (scalars = new BinaryScalars(field)));
  return scalars;
}
