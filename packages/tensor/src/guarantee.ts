import { errorsWithin, type Guarantee } from "@dallr/core";
import type { Settings } from "./settings.js";
import { planeErrors, uniqueErrors } from "./unique-decoder.js";

/**
 * What is proven for these settings: a codeword c that at most E lists lack comes out exactly. With E no more
 * than the base recoverer's errors, every line's list holds c's line, and by induction every column's list holds
 * c's column. The tuple of those children fits every probe row, so no pruning drops it. It picks c in every row:
 *
 * - For ℓ = 1, E is below half the distance, so c leads every line's list, wins every tie, and is the first
 *   tuple and the first word at each level, which no limit cuts.
 * - For ℓ > 1, the sample has more than n − d columns, on which no other codeword agrees with c, and there are
 *   no limits.
 *
 * An exact word passes T1, E is within β2, and T3 drops an exact word only for its equal.
 * For ℓ = 1 a single plane does better, as its
 * first tuple is Dec_{C⊗C}.
 */
export function guaranteeOf(settings: Settings): Guarantee {
  const { recoverer, base, n, order, columns, inputListSize } = settings;
  const planes = settings.start === "planes";
  let errors = inputListSize > 1 ? errorsWithin(recoverer.guarantee.radius, n) : uniqueErrors(recoverer);
  if (planes && order === 2 && inputListSize === 1) errors = planeErrors(recoverer);
  errors = Math.min(errors, errorsWithin(settings.thresholds.input, n ** order));
  let queries = n;
  let listSize = inputListSize > 1 ? recoverer.guarantee.listSize : 1;
  for (let t = 2; t <= order; t++) {
    queries = (planes && t === 2 ? n * n : n + 1) + columns * queries;
    // Any n − d + 1 columns determine a codeword.
    listSize **= n - base.distance + 1;
  }
  return { queries, approximation: 0, radius: errors / n ** order, inputListSize, listSize };
}
