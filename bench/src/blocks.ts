import type { ReedSolomonCode } from "@dallr/base-codes";
import { exactChannel, seededRandom } from "@dallr/core";
import type { Vector } from "@dallr/galois-fields";

/** Seeded messages, their codewords, and those with exactly `errors` wrong symbols each. */
export function randomBlocks(
  code: ReedSolomonCode,
  count: number,
  errors: number,
): { messages: Vector[]; codewords: Vector[]; damaged: Vector[] } {
  const random = seededRandom(3);
  const channel = exactChannel({ errors });
  const messages = Array.from({ length: count }, () => random.vector(code.field, code.dimension));
  const codewords = messages.map((message) => code.encode(message));
  return { messages, codewords, damaged: codewords.map((codeword) => channel(code, codeword, random).word) };
}
