import {
  checkShape,
  codeFromChecks,
  elementChecks,
  errorsWithin,
  type Code,
  type Json,
  type LocalDecoder,
} from "@dallr/core";
import { DallrError } from "@dallr/galois-fields";

/** The approximate decoder's descriptor, and the corrector's unless it is a guess. */
export type IntersectionDescriptor<A extends Json, B extends Json> = readonly [A] | readonly [A, B];

/** The words that lie in both of two linear codes. It is found by elimination, which is cubic in the length. */
export function intersectionCode(first: Code, second: Code): Code {
  checkShape("the second code", first, second);
  const [upper, lower] = [elementChecks(first), elementChecks(second)];
  const data = first.field.vector(upper.data.length + lower.data.length);
  data.set(upper.data);
  data.set(lower.data, upper.data.length);
  const checks = { rows: upper.rows + lower.rows, columns: upper.columns, data };
  return codeFromChecks(first, checks, Math.max(first.distance, second.distance));
}

/**
 * The intersection of an approximate list recoverer with a local corrector (`alg:intersection`): the corrector
 * runs on each approximate word and makes it exact. Pass `code` when the intersection has a known form that
 * spares the elimination; it must be a subcode of both.
 */
export function intersect<A extends Json, B extends Json>(
  approximate: LocalDecoder<A>,
  corrector: LocalDecoder<B>,
  options: { readonly code?: Code } = {},
): LocalDecoder<IntersectionDescriptor<A, B>> {
  checkShape("the corrector's code", approximate.code, corrector.code);
  const { length } = approximate.code;
  const left = errorsWithin(approximate.guarantee.approximation, length);
  const corrected = errorsWithin(corrector.guarantee.radius, length);
  if (corrector.guarantee.approximation > 0 || corrector.guarantee.listSize > 1) {
    throw new DallrError("parts-do-not-fit", "the corrector must be exact and return at most one word");
  }
  if (left > corrected) {
    throw new DallrError(
      "parts-do-not-fit",
      `the approximate decoder may leave ${left} symbols wrong, but the corrector is proven for only ${corrected}`,
    );
  }
  const code = options.code ?? intersectionCode(approximate.code, corrector.code);
  checkShape("the intersection", approximate.code, code);

  const guess = approximate.guess?.bind(approximate);

  return {
    code,
    guarantee: {
      ...approximate.guarantee,
      approximation: 0,
      queries: Math.min(length, approximate.guarantee.queries * corrector.guarantee.queries),
    },
    preprocess: (input, context) =>
      approximate.preprocess(input, context).flatMap((first) => {
        const word = approximate.open(first, input, context);
        return corrector.preprocess(word, context).map((second) => [first, second] as const);
      }),
    ...(guess && { guess: (input, context) => guess(input, context).map((first) => [first] as const) }),
    open(descriptor, input, context) {
      if (!Array.isArray(descriptor) || descriptor.length < 1 || descriptor.length > 2) {
        throw new DallrError(
          "invalid-descriptor",
          "an intersection's descriptor is a list of one or two parts",
        );
      }
      const word = approximate.open(descriptor[0], input, context);
      return descriptor.length === 1 ? word : corrector.open(descriptor[1], word, context);
    },
  };
}
