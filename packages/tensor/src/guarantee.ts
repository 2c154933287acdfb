import { errorsWithin, type Guarantee } from "@dallr/core";
import type { Settings } from "./settings.js";
import { planeErrors, uniqueErrors } from "./unique-decoder.js";

/** A codeword that at most `errors` lists lack has a word that differs from it in at most `wrong` positions. */
interface Promised {
  readonly errors: number;
  readonly wrong: number;
}

/**
 * With no more errors than the base recoverer takes in one line, every line's list holds that line of the
 * codeword c, and by induction every column's list holds c's column. The tuple of those children fits every
 * probe row, so pruning keeps it, and it picks c in every row:
 *
 * - For ℓ = 1 the errors are below half the distance. So c leads every line's list, wins every tie, and is the
 *   first tuple and the first word at each level, which no limit cuts.
 * - For ℓ > 1 the sample has more than n − d columns, on which no other codeword agrees with c, and there are
 *   no limits.
 *
 * An exact word passes T1, and T3 drops it only for its equal. For ℓ = 1 a single plane does better, since its
 * first tuple is Dec_{C⊗C}.
 */
function exactly({ recoverer, n, order, start, inputListSize, thresholds }: Settings): Promised {
  let errors = inputListSize > 1 ? errorsWithin(recoverer.guarantee.radius, n) : uniqueErrors(recoverer);
  if (start === "planes" && order === 2 && inputListSize === 1) errors = planeErrors(recoverer);
  return { errors: Math.min(errors, errorsWithin(thresholds.input, n ** order)), wrong: 0 };
}

/**
 * The word that takes no advice is right in every row with at most u errors, and neither T3 nor a limit drops
 * it. Fewer than (B + 1)(u + 1) errors spoil at most B rows, so it misses at most that many lists and B·n more.
 * T1 overstates a distance at most n/(u + 1) times by lines, and the square of that by planes.
 */
function approximately({
  recoverer,
  base,
  n,
  order,
  estimate,
  thresholds,
  approximation,
}: Settings): Promised {
  const size = n ** order;
  const spoiling = uniqueErrors(recoverer) + 1;
  const overstated = (n / spoiling) ** (estimate === "planes" ? 2 : 1);
  // Beyond half the distance, two codewords could lie within the radius.
  const unique = Math.floor((base.distance ** order - 1) / 2);
  const rows = Math.floor(
    Math.min(
      errorsWithin(approximation, size) / n,
      (thresholds.code * size) / overstated / n,
      (errorsWithin(thresholds.input, size) + 1 - spoiling) / (n + spoiling),
      unique / spoiling,
    ),
  );
  return { errors: Math.min(unique, (rows + 1) * spoiling - 1), wrong: rows * n };
}

/** (Q, ε, ρ, ℓ, L) for these settings. */
export function guaranteeOf(settings: Settings): Guarantee {
  const { recoverer, base, n, order, columns, inputListSize } = settings;
  const planes = settings.start === "planes";
  const [exact, approximate] = [exactly(settings), approximately(settings)];
  const { errors, wrong } = approximate.wrong > 0 && !(planes && order === 2) ? approximate : exact;
  let queries = n;
  let listSize = inputListSize > 1 ? recoverer.guarantee.listSize : 1;
  for (let t = 2; t <= order; t++) {
    queries = (planes && t === 2 ? n * n : n + 1) + columns * queries;
    // Any n − d + 1 columns determine a codeword.
    listSize **= n - base.distance + 1;
  }
  const size = n ** order;
  return { queries, approximation: wrong / size, radius: errors / size, inputListSize, listSize };
}
