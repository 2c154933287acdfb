import { checkInteger, DallrError } from "@dallr/core";
import { galoisField } from "@dallr/galois-fields";
import { cyclicReedSolomon, type CyclicReedSolomonCode } from "./cyclic.js";

/** The bytes of one block, and how many of them are data. */
export interface BlockSize {
  readonly length: number;
  readonly dimension: number;
}

/** A code over GF(2^8) whose roots are consecutive powers of x^step. */
function preset(
  size: BlockSize,
  modulus: number,
  firstRoot: number,
  step = 1,
): CyclicReedSolomonCode<Uint8Array> {
  const field = galoisField(256, { modulus });
  const { length, dimension } = size;
  const code = cyclicReedSolomon({ field, length, dimension, generator: field.pow(2, step), firstRoot });
  return code as CyclicReedSolomonCode<Uint8Array>;
}

/** One block of a QR code (ISO/IEC 18004). The symbol's version and level fix the size. */
export function qrReedSolomon(size: BlockSize): CyclicReedSolomonCode<Uint8Array> {
  return preset(size, 0x11d, 0);
}

/** One block of a Data Matrix ECC 200 symbol (ISO/IEC 16022). */
export function dataMatrixReedSolomon(size: BlockSize): CyclicReedSolomonCode<Uint8Array> {
  return preset(size, 0x12d, 1);
}

/** The [204, 188] code that protects a DVB transport packet (ETSI EN 300 744). */
export function dvbReedSolomon(): CyclicReedSolomonCode<Uint8Array> {
  return preset({ length: 204, dimension: 188 }, 0x11d, 0);
}

/**
 * The CCSDS telemetry code (CCSDS 131.0-B) in the conventional basis, not the dual one: [255, 223] for 16
 * `errors`, or [255, 239] for 8. A smaller `length` is the standard's virtual fill.
 */
export function ccsdsReedSolomon({
  errors = 16,
  length = 255,
}: { readonly errors?: 8 | 16; readonly length?: number } = {}): CyclicReedSolomonCode<Uint8Array> {
  if (errors !== 8 && errors !== 16) {
    throw new DallrError(
      "invalid-parameter",
      `the CCSDS codes correct 8 or 16 errors, not ${String(errors)}`,
    );
  }
  checkInteger("the length", length, 2 * errors + 1, 255);
  return preset({ length, dimension: length - 2 * errors }, 0x187, 128 - errors, 11);
}
