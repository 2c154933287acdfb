// Local reads: after one pass that yields a small descriptor, any bytes can be corrected from a sliver of the input.
import assert from "node:assert/strict";
import { planPractical, practicalPipeline } from "@dallr/capacity";
import { boundedCache, exactChannel, meter, seededRandom, wordOracle } from "@dallr/core";

const plan = planPractical({ bytes: 2 * 2 ** 20, rate: 1 / 4 });
const pipeline = practicalPipeline(plan.parameters);
const { code } = pipeline.decoder;

const random = seededRandom(1);
const message = Uint8Array.from(random.vector(code.field, plan.messageBytes));
const channel = exactChannel({ errors: Math.round(0.52 * plan.symbols) });
const damaged = channel(code, pipeline.encode(message), random).word;

// Once: preprocessing. Its result is JSON that holds none of the message, and can be stored.
const context = { cache: boundedCache(8 * 2 ** 20) };
const lists = pipeline.innerLists(wordOracle(code, damaged), context);
const stored = JSON.stringify(pipeline.outer.preprocess(lists, context)[0]);
console.log(`descriptor: ${stored}`);

// Later, with no cache: each read decodes only the blocks that it needs.
const input = meter(wordOracle(code, damaged));
const word = pipeline.outer.open(JSON.parse(stored), pipeline.innerLists(input));
for (const offset of [0, 1_000_000, 2_000_000]) {
  input.reset();
  assert.deepEqual(pipeline.readMessage(word, offset, 100), message.subarray(offset, offset + 100));
  const touched = input.elements / damaged.length;
  assert.ok(touched < 0.1);
  console.log(`100 bytes at ${offset} took ${(100 * touched).toFixed(2)}% of the damaged encoding`);
}
