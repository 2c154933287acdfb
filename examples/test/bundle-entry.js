import * as baseCodes from "@dallr/base-codes";
import * as capacity from "@dallr/capacity";
import * as core from "@dallr/core";
import * as expanders from "@dallr/expanders";
import * as galoisFields from "@dallr/galois-fields";
import * as liftedRs from "@dallr/lifted-rs";
import * as tensor from "@dallr/tensor";
import * as transforms from "@dallr/transforms";

/** Exported whole, so that the bundler can drop nothing. */
export const packages = [baseCodes, capacity, core, expanders, galoisFields, liftedRs, tensor, transforms];

/** Encodes, overwrites more than half, and decodes, which takes every one of the packages. */
export function roundTrip() {
  const random = core.seededRandom(1);
  const plan = capacity.planPractical({ bytes: 100_000, rate: 1 / 8 });
  const pipeline = capacity.practicalPipeline(plan.parameters);
  const { code } = pipeline.decoder;
  const message = random.vector(code.field, plan.messageBytes);
  const channel = core.exactChannel({ errors: Math.round(0.6 * plan.symbols) });
  const { word } = channel(code, pipeline.encode(message), random);

  const context = { cache: core.boundedCache(2 ** 24) };
  const lists = pipeline.innerLists(core.wordOracle(code, word), context);
  const recovered = pipeline.outer.preprocess(lists, context).map((descriptor) => {
    const bytes = pipeline.readMessage(pipeline.outer.open(descriptor, lists, context), 0, plan.messageBytes);
    return bytes.every((byte, i) => byte === message[i]);
  });
  return { kernel: code.field.kernel.name, recovered };
}
