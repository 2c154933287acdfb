import { boundedCache, type Lists } from "@dallr/core";
import type { Input } from "../files/io.js";
import { layoutOf } from "../format/layout.js";
import { symbolOracle, type Band } from "../format/symbols.js";
import { collectGarbage } from "../threads/garbage.js";

export interface BlockSetup {
  readonly frame: Uint8Array;
  readonly copies: readonly Input[];
  readonly segment: number;
  readonly cacheBytes: number;
  readonly band?: Band;
}

export interface BlockTask {
  readonly positions: Uint32Array;
  /** Whether it is part of a scan, and so may fill the band. */
  readonly scanning: boolean;
}

/** The inner lists of some blocks, and the limits that were met in finding them. */
export interface BlockLists extends Lists {
  readonly capped: readonly string[];
}

/** List-recovers blocks of one segment. */
export function blockService({
  frame,
  copies,
  segment,
  cacheBytes,
  band,
}: BlockSetup): (task: BlockTask) => BlockLists {
  const layout = layoutOf(frame);
  const capped = new Set<string>();
  let banded = false;
  const lists = layout.pipeline.innerLists(
    symbolOracle(layout, copies, segment, () => (banded ? band : undefined)),
    {
      cache: boundedCache(cacheBytes),
      observe: (report) => void (report.kind === "capped" && capped.add(report.limit)),
    },
    layout.pipeline.line,
  );
  return ({ positions, scanning }) => {
    collectGarbage();
    banded = scanning;
    capped.clear();
    return { ...lists.read(positions), capped: [...capped] };
  };
}
