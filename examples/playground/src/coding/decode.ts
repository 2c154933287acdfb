import { boundedCache, firstWord, matchEntries, readAll, wordOracle, type Json } from "@dallr/core";
import type { PictureCode } from "./code.js";
import { unwhiten, type Bytes } from "./whitening.js";

const CACHE_BYTES = 64 * 2 ** 20;

/** A picture that the decoder found, and how it got there. Each mask has a 1 for every block still amiss. */
export interface Found {
  readonly rgb: Bytes;
  /** The received symbols that are this picture's. */
  readonly agreeing: number;
  readonly afterInner: Uint8Array;
  readonly afterTensor: Uint8Array;
}

export interface Decoding {
  readonly found: Found[];
  /** A 1 for every block for which the inner code has no candidate at all. */
  readonly empty: Uint8Array;
  /** The blocks for which it has more than one. */
  readonly ambiguous: number;
}

/** Lists the pictures in a received word. It is told the code, and nothing of what was sent or damaged. */
export async function decode({ pipeline, pixels }: PictureCode, received: Uint8Array): Promise<Decoding> {
  const { outer, plan } = pipeline;
  const context = { cache: boundedCache(CACHE_BYTES) };
  const input = wordOracle(pipeline.decoder.code, received);
  const lists = pipeline.innerLists(input, context, plan.symbols);
  const inner = readAll(lists);

  const found: Found[] = [];
  for (const descriptor of outer.preprocess(lists, context)) {
    const { word, agrees } = pipeline.audit(descriptor, input, lists, context);
    const { word: blocks, erased } = firstWord(word.field, readAll(word));
    if (erased.length > 0) continue;
    const content = await unwhiten(pipeline.readMessage(word, 0, plan.messageBytes));
    if (!content) continue;
    // An intersection's descriptor starts with the tensor decoder's, which alone opens the uncorrected word.
    const [approximate] = descriptor as Json[];
    const tensor = readAll(outer.open([approximate], lists, context));
    found.push({
      rgb: content.subarray(0, 3 * pixels ** 2),
      agreeing: agrees.reduce((sum, agree) => sum + agree, 0),
      afterInner: Uint8Array.from(matchEntries(inner, blocks), (rank) => Number(rank < 0)),
      afterTensor: Uint8Array.from(matchEntries(tensor, blocks), (rank) => Number(rank < 0)),
    });
  }
  const empty = new Uint8Array(plan.symbols);
  for (const block of firstWord(lists.field, inner).erased) empty[block] = 1;
  const ambiguous = inner.starts.filter((start, block) => inner.starts[block + 1] > start + 1).length;
  return { found: found.sort((a, b) => b.agreeing - a.agreeing), empty, ambiguous };
}
