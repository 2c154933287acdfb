import { DallrError } from "@dallr/core";

/** What determines a code of the paper profile. */
export interface PaperParameters {
  readonly profile: "paper";
  /** The degree of the final graph, which is the length of the inner code: 16, 24, 32, 48 or 64. */
  readonly degree: number;
}

/** GF(2^12) contains GF(64), as the lift needs, and is large enough for short codes to recover lists of 2. */
export const FIELD_BITS = 12;
/** The length of the base code, and the order of the lift's coordinates. */
export const SIDE = 64;
export const BASE_DIMENSION = 35;
/** Of the tensor code's 35² dimensions, elimination finds that this many pass the lifted code's 729 checks. */
export const DIMENSION = 554;
/** Outer symbols in one inner message. */
export const GROUP = 4;

export const SYMBOLS = SIDE ** 2 / GROUP;
export const MESSAGE_BYTES = (DIMENSION * FIELD_BITS) / 8;

/**
 * For each degree, the agreement down to which the inner code is searched. Lower ones would cost several times
 * the work, or let noise into the lists.
 */
export const AGREEMENTS: ReadonlyMap<number, number> = new Map([
  [16, 6],
  [24, 6],
  [32, 7],
  [48, 9],
  [64, 9],
]);

export function symbolBytes(degree: number): number {
  return (degree * FIELD_BITS) / 8;
}

/** The damaged pieces that a block survives. It throws for parameters, stored or typed, that no code has. */
export function innerErrors({ profile, degree }: PaperParameters): number {
  if (profile !== "paper") {
    throw new DallrError("invalid-parameter", `the profile must be "paper", not "${String(profile)}"`);
  }
  const agreement = AGREEMENTS.get(degree);
  if (agreement !== undefined) return degree - agreement;
  throw new DallrError(
    "invalid-parameter",
    `the degree must be one of ${[...AGREEMENTS.keys()].join(", ")}, not ${degree}`,
  );
}
