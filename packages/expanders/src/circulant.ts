import { seededRandom } from "@dallr/core";
import { DallrError } from "@dallr/galois-fields";
import type { Expander } from "./types.js";

/** The limits of a spectrum: its length, and its length times the shifts summed into it. */
export const MOST_VERTICES = 2 ** 24;
const MOST_TERMS = 2 ** 32;

/** Far above the rounding error of a mean of sines, so that the stated λ is an upper bound. */
const ROUNDING = 1e-9;

/** The first `count` of one fixed shuffle of 0 … vertices − 1. Codes rest on it, so it never changes. */
export function seededShifts(vertices: number, count: number): number[] {
  return seededRandom(vertices).sample(vertices, count);
}

/** Throws unless the spectrum of this many shifts can be summed in about a minute. */
export function checkSpectrumSize(vertices: number, shifts: number): void {
  if (vertices * shifts <= MOST_TERMS) return;
  throw new DallrError(
    "too-large",
    `bounding λ for ${vertices} vertices and degree ${shifts} sums more than ${MOST_TERMS} terms`,
  );
}

/**
 * The Fourier transform of a growing set of shifts modulo `vertices`, whose magnitudes are the singular values
 * of their graph. Each call adds a shift, and returns a bound on the largest magnitude but the trivial one.
 */
export function growingSpectrum(vertices: number): (shift: number) => number {
  const turn = (2 * Math.PI) / vertices;
  const cosines = new Float64Array(vertices).map((_, i) => Math.cos(i * turn));
  const sines = new Float64Array(vertices).map((_, i) => Math.sin(i * turn));
  // The other half of the frequencies are the conjugates of these.
  const real = new Float64Array(Math.floor(vertices / 2));
  const imaginary = new Float64Array(real.length);
  let count = 0;
  return (shift) => {
    let largest = 0;
    for (let i = 0, phase = shift; i < real.length; i++) {
      real[i] += cosines[phase];
      imaginary[i] += sines[phase];
      largest = Math.max(largest, real[i] * real[i] + imaginary[i] * imaginary[i]);
      phase += phase + shift < vertices ? shift : shift - vertices;
    }
    return Math.sqrt(largest) + ++count * ROUNDING;
  };
}

/** The graph in which edge j joins u to u + shifts[j], with a λ that is worked out when first read. */
export function circulant(vertices: number, shifts: Int32Array, bound: () => number): Expander {
  let lambda: number | undefined;
  return {
    vertices,
    degree: shifts.length,
    get lambda() {
      return (lambda ??= bound());
    },
    multiplicity: Math.ceil(shifts.length / vertices),
    right: (left, edge) => (left + shifts[edge]) % vertices,
    left: (right, edge) => (right + vertices - shifts[edge]) % vertices,
  };
}
