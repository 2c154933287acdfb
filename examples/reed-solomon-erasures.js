// Reed-Solomon with erasures: a symbol that is known to be lost costs half as much as one that is silently wrong.
import assert from "node:assert/strict";
import { erasureCoder, reedSolomon } from "@dallr/base-codes";
import { galoisField } from "@dallr/galois-fields";

const message = new TextEncoder().encode("Meet at the north gate at dawn.");
const { length: dimension } = message;
const code = reedSolomon({ field: galoisField(256), length: dimension + 10, dimension, systematic: true });

// Ten check symbols mend 3 errors and 4 erasures, since 2·3 + 4 = 10.
const received = code.encode(message);
const erasures = [12, 13, 14, 15];
for (const position of erasures) received[position] = 0;
for (const position of [0, 26, 40]) received[position] ^= 0x20;

const fixed = code.decode(received, { erasures });
assert.deepEqual(fixed.message, message);
assert.deepEqual(fixed.errors, [0, 26, 40]);
console.log(`${code}: found errors at ${fixed.errors.join(", ")}`);

// Without the hint there are 7 errors, and the decoder says that it cannot mend them.
assert.throws(() => code.decode(received), { code: "uncorrectable" });

// The same for whole shards: one is missing, and another has been altered.
const coder = erasureCoder({ dataShards: 4, parityShards: 3 });
const shards = coder.encode(coder.split(message));
shards[2][5] ^= 1;
const repair = coder.repair(shards.map((shard, i) => (i === 0 ? undefined : shard)));
assert.deepEqual(coder.join(repair.shards, message.length), message);
assert.deepEqual(repair.corrupt, [2]);
console.log(
  `shard ${repair.corrupt} was corrupt: ${new TextDecoder().decode(coder.join(repair.shards, dimension))}`,
);
