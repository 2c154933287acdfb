import { erasureCoder } from "@dallr/base-codes";
import { seededRandom } from "@dallr/core";
import { galoisField } from "@dallr/galois-fields";
import { createRequire } from "node:module";
import { checkSame, timed } from "../measure.js";
import type { Section } from "../section.js";

const PEER = "@digitaldefiance/reed-solomon-erasure.wasm";
const SHARDS = 128;
const SHARD_BYTES = 4096;

export const erasure: Section = {
  name: "erasure",
  title: `Erasure coding, ${SHARDS} + ${SHARDS} shards of 4 KiB`,
  run(settings) {
    const bytes = Uint8Array.from(seededRandom(2).vector(galoisField(256), SHARDS * SHARD_BYTES));
    const coder = erasureCoder({ dataShards: SHARDS, parityShards: SHARDS });
    const data = coder.split(bytes);
    const ours = timed(settings, () => coder.encode(data));

    // Its CommonJS build is the one that can find its WebAssembly file.
    const { ReedSolomonErasure } = createRequire(import.meta.url)(
      PEER,
    ) as typeof import("@digitaldefiance/reed-solomon-erasure.wasm");
    const peer = ReedSolomonErasure.fromCurrentDirectorySync();
    const shards = new Uint8Array(2 * bytes.length);
    shards.set(bytes);
    const theirs = timed(settings, () => peer.encode(shards, SHARDS, SHARDS));
    checkSame("the parity", ours.output, [shards]);

    const rate = ({ seconds }: { seconds: number }): number => bytes.length / seconds / 1e6;
    return [
      {
        work: "Encode",
        figure: rate(ours),
        unit: "MB/s",
        peer: { name: PEER, figure: rate(theirs) },
        target: { atLeast: 8 },
        note: "In bytes of data. Both give the same parity shards. The peer's interface takes the shard counts on every call, where ours keeps its matrix between calls.",
      },
    ];
  },
};
