import { checkInteger, DallrError, radiusBounds } from "@dallr/core";
import type { Plan, Request } from "../pipeline.js";
import { expectedRadius } from "./expected-radius.js";
import {
  dataPositions,
  MOST_ROW_CHECKS,
  MOST_SYMBOL_BYTES,
  MOST_SYMBOLS,
  type PracticalParameters,
} from "./parameters.js";
import { practicalPipeline } from "./pipeline.js";

/** What {@link planPractical} is asked. */
export interface PracticalRequest extends Request {
  /** t: the dimension of the grid, 2 (the default) or 3. */
  readonly order?: number;
}

/** Narrower pieces give too few equations to locate their own errors. */
const NARROWEST = 8;
/** A block's time hardly falls with its width, so large grids are used only from this width. */
const NARROWEST_FOR_SPEED = 31;
/**
 * The lifted code's checks guard against damage aimed at a few blocks, and cost radius against random damage.
 * They are kept if they cost at most this share of it, which fails on tiny grids and at high rates.
 */
const LIFT_PRICE = 0.1;
/** The share by which rounding the width up may lower the rate. */
const RATE_TOLERANCE = 0.015;

/**
 * The practical code for a message and a rate that has the largest expected radius. The rate is met to within
 * 1.5% or exceeded, except that a tiny message is stored in a few KiB whatever the rate.
 */
export function planPractical(request: PracticalRequest): Plan<PracticalParameters> {
  const { bytes, rate, overhead = 0, order = 2 } = request;
  checkInteger("the size", bytes, 0);
  const limit = practicalLimit(request);
  if (bytes > limit) {
    throw new DallrError("too-large", `one grid holds at most ${limit} bytes at this rate, not ${bytes}`);
  }
  const search = (liftChecks: number, narrowest: number) =>
    best(
      sidesOf(order).flatMap((side) => {
        const grid = {
          order,
          side,
          liftChecks,
          ...pieces(side ** order, bytes / rate, overhead, side === 4),
        };
        const fits = grid.innerWidth >= (side ** order > grid.degree ? narrowest : NARROWEST);
        return fits && grid.degree * grid.innerWidth + overhead <= MOST_SYMBOL_BYTES
          ? codesOn(grid, bytes)
          : [];
      }),
    );
  const choose = (narrowest: number) => {
    const [lifted, plain] = [search(1, narrowest), search(0, narrowest)];
    return lifted && lifted.radius >= (1 - LIFT_PRICE) * (plain?.radius ?? 0) ? lifted : plain;
  };
  let chosen = choose(NARROWEST_FOR_SPEED);
  // Where the usual grid cannot match unique decoding, a larger one is worth its time.
  if (!chosen || chosen.radius < radiusBounds(rate).unique) chosen = choose(NARROWEST);
  if (!chosen) {
    throw new DallrError(
      "invalid-parameter",
      `the practical profile of order ${order} cannot reach rate ${rate} for ${bytes} bytes: choose a lower rate`,
    );
  }
  return practicalPipeline(chosen.parameters).plan;
}

/** The most message bytes that one code of the practical profile holds at this rate. */
export function practicalLimit({ rate, overhead = 0, order = 2 }: Omit<PracticalRequest, "bytes">): number {
  if (!(rate > 0 && rate < 1)) {
    throw new DallrError("invalid-parameter", `the rate must lie between 0 and 1, not ${rate}`);
  }
  checkInteger("the overhead", overhead, 0, 1024);
  checkInteger("the order", order, 2, 3);
  const symbols = Math.max(...sidesOf(order)) ** order;
  return Math.floor(rate * symbols * (256 * Math.floor((MOST_SYMBOL_BYTES - overhead) / 256) + overhead));
}

function sidesOf(order: number): number[] {
  return [4, 8, 16, 32, 64, 128, 256].filter((side) => side ** order <= MOST_SYMBOLS);
}

/** The degree, and the pieces that bring this many symbols to the stored size. */
function pieces(symbols: number, stored: number, overhead: number, smallest: boolean) {
  const degree = Math.min(256, symbols);
  const exact = (stored / symbols - overhead) / degree;
  const rounded = Math.floor(exact + Math.min(0.5, RATE_TOLERANCE * exact));
  const innerWidth = smallest ? Math.max(2 * NARROWEST, rounded) : rounded;
  // Check lanes matter only against errors confined to a few lanes, so they get at most 1 lane in 16.
  return { degree, innerWidth, innerChecks: innerWidth >= 48 ? 2 : innerWidth >= 16 ? 1 : 0 };
}

/** For each number of row checks, the lowest inner rate that holds the message. */
function codesOn(
  grid: Omit<PracticalParameters, "profile" | "rowChecks" | "innerDimension">,
  bytes: number,
): PracticalParameters[] {
  const bits = Math.log2(grid.side);
  const codes: PracticalParameters[] = [];
  for (let rowChecks = 1; rowChecks <= Math.min(MOST_ROW_CHECKS, grid.side / 2); rowChecks++) {
    const blockBytes = bits * Math.max(1, Math.ceil(bytes / dataPositions({ ...grid, rowChecks }) / bits));
    const innerDimension = Math.ceil(blockBytes / (grid.innerWidth - grid.innerChecks));
    if (innerDimension < grid.degree - 1)
      codes.push({ profile: "practical", ...grid, rowChecks, innerDimension });
  }
  return codes;
}

/** Of equals, the last: it has the most row checks, which help against damage that the model leaves out. */
function best(codes: readonly PracticalParameters[]) {
  let found: { parameters: PracticalParameters; radius: number } | undefined;
  for (const parameters of codes) {
    const radius = expectedRadius(parameters);
    if (!found || radius >= found.radius) found = { parameters, radius };
  }
  return found;
}
