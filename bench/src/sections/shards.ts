import { seededRandom } from "@dallr/core";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { dallr, repeated } from "../processes.js";
import { checkAndRemove, MIB, remove, scrambler, writeOriginal } from "../samples.js";
import type { Section, Settings } from "../section.js";

/** All that 32 shards at rate 1/4 are proven to survive. */
const BAD_SHARDS = 21;

async function roundTrip(settings: Settings, size: number) {
  writeOriginal(settings, size * MIB);
  const split = await repeated(settings, () => {
    remove(settings, "shards");
    return dallr(settings, "split", "original", "-o", "shards");
  });
  const directory = join(settings.scratch, "shards");
  const names = readdirSync(directory).sort();
  const scramble = scrambler("shards");
  for (const index of seededRandom(7).sample(names.length, BAD_SHARDS)) {
    const path = join(directory, names[index]);
    const bytes = readFileSync(path);
    // The start is spared, so that a shard keeps a valid frame and only decoding can tell that it is bad.
    bytes.set(scramble(bytes.subarray(64)), 64);
    writeFileSync(path, bytes);
  }
  const joining = await repeated(settings, async () => {
    const cost = await dallr(settings, "join", "shards", "-o", "joined");
    checkAndRemove(settings, "joined", "original");
    return cost;
  });
  return { size, split, join: joining };
}

export const shards: Section = {
  name: "shards",
  title: `Shards: ${BAD_SHARDS} of 32 altered, rate 1/4`,
  async run(settings) {
    const small = await roundTrip(settings, settings.quick ? 1 : 16);
    const big = await roundTrip(settings, 10 * small.size);
    const steps = ["split", "join"] as const;
    const sizes = `${big.size} MiB over ${small.size} MiB`;
    return {
      tables: [
        [
          ["File, MiB", ...steps.flatMap((step) => [`${step}, s`, "Peak RSS, MiB"])],
          ...[small, big].map((trip) => [
            trip.size,
            ...steps.flatMap((step) => [trip[step].seconds, trip[step].peak / MIB]),
          ]),
        ],
      ],
      rows: steps.flatMap((step) => [
        {
          work: `Peak RSS of ${step}, ${sizes}`,
          figure: big[step].peak / small[step].peak,
          unit: "",
          target: { atMost: 1.25 },
        },
        {
          work: `Time of ${step}, ${sizes}`,
          figure: big[step].seconds / small[step].seconds,
          unit: "",
          target: { atMost: 12 },
        },
      ]),
    };
  },
};
